//! Mistakes in how markup starts and ends, and in the XML declaration.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::syntax::failure::Expected as E;
use crate::text::chars;
use crate::text::printable::Short;

pub(super) fn wrong_closer(scene: &Scene<'_>) -> Option<Diagnosis> {
    let written =
        ["/>", "-->", "?>", "!>", ">", "]"].into_iter().find(|end| scene.rest.starts_with(end))?;
    let closer = match scene.expected {
        E::PseudoAttribute => "?>",
        E::SectionBody if !scene.before.contains('\n') => "[",
        _ if written == "]" => return None,
        // A `?` after a group is a misplaced occurrence indicator.
        E::Close if written == "?>" && scene.keyword() == "ELEMENT" => return None,
        E::Close | E::AttributeName | E::SubsetOrClose | E::DoctypeId => ">",
        _ => return None,
    };
    (written != closer).then(|| scene.hint(format!("end it with `{closer}`, not `{written}`")))
}

/// A comment of some programming language, inside a declaration.
pub(super) fn foreign_comment(scene: &Scene<'_>) -> Option<Diagnosis> {
    let is_comment = ["// ", "/*", "# "].iter().any(|start| scene.rest.starts_with(start));
    (is_comment
        && matches!(scene.expected, E::AttributeName | E::Close | E::Connector | E::Particle))
    .then(|| scene.hint("a comment stands outside the declaration, as `<!-- … -->`"))
}

/// Mistakes in a processing instruction or an XML declaration.
pub(super) fn instruction(scene: &Scene<'_>) -> Option<Diagnosis> {
    match scene.expected {
        E::Target if scene.rest.starts_with(chars::is_space) => {
            Some(scene.hint("remove the space after `<?`"))
        }
        E::Target if scene.rest.starts_with("?x") => Some(scene.hint("remove the spare `?`")),
        E::InstructionData if matches!(scene.before, "<?xmlversion" | "<?xmlencoding") => {
            Some(scene.hint("put a space after `<?xml`"))
        }
        E::PseudoAttribute if scene.rest.starts_with('?') => {
            Some(scene.hint("end it with exactly `?>`"))
        }
        E::Equals => Some(scene.hint("write `=` between the name and its value")),
        E::UnreservedTarget => {
            let message =
                format!("the target `{}` is reserved for the XML or text declaration", scene.word);
            let case = if scene.word == "xml" { "" } else { "write `xml`, in lower case; " };
            let help = format!(
                "{case}that must be the very first thing in its file, and have a version or an encoding"
            );
            Some(scene.syntax(message).help(help))
        }
        E::Version | E::EncodingName | E::YesOrNo => {
            let value = scene.rest.split(['"', '\'']).next()?;
            let diagnosis = scene.syntax(format!(
                "expected {}, found \"{}\"",
                scene.expected.words(),
                Short(value)
            ));
            let after = &scene.rest[value.len()..];
            Some(match scene.expected {
                _ if value.ends_with('=') => diagnosis.help("add the closing quote of this value"),
                _ if value.trim_ascii_end() != value
                    || after.starts_with(['"', '\'']) && !scene.before.ends_with(&after[..1]) =>
                {
                    diagnosis.help("end the value with the same quote that starts it, and no space")
                }
                E::Version => {
                    diagnosis.help("write `1.0`: this is the version of XML, not of the file")
                }
                _ => diagnosis,
            })
        }
        _ => None,
    }
}
