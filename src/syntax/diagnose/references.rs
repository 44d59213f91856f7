//! A `&` or `%` that does not make a reference.

use super::diagnosis::Diagnosis;
use super::scene::Scene;
use crate::error::ErrorKind;
use crate::syntax::failure::Expected;
use crate::syntax::reference;
use crate::text::chars;
use crate::text::printable::Short;

pub(super) fn malformed(scene: &Scene<'_>) -> Option<Diagnosis> {
    let in_literal = matches!(scene.expected, Expected::Reference | Expected::LegalCharacter);
    let sign = scene.next().filter(|&c| c == '%' || (c == '&' && in_literal))?;
    if scene.expected == Expected::DeclarationKeyword {
        return None;
    }
    let after = &scene.rest[1..];
    if let Some(digits) = after.strip_prefix('#').filter(|_| sign == '&') {
        return Some(character(scene, chars::word(digits)));
    }
    let name = chars::word(after);
    let (named, closed) = (chars::name_starts(after, 0), after[name.len()..].starts_with(';'));
    if let Some(diagnosis) = in_literal.then(|| near_reference(scene, sign)).flatten() {
        return Some(diagnosis);
    }
    let name = Short(name);
    let escape = if sign == '&' { "&amp;" } else { "&#37;" };
    Some(match (named, closed) {
        (true, true) => {
            let message = format!("the reference `%{name};` is not allowed here");
            scene
                .error(ErrorKind::ForbiddenReference, message)
                .help("parameter entities work only inside the DTD's subsets")
        }
        (true, false)
            if scene.expected == Expected::EntityName && !scene.previous().ends_with('%') =>
        {
            let help = format!("write `% {name}` to declare it");
            scene.syntax("a space must follow the `%` that declares a parameter entity").help(help)
        }
        (true, false) => {
            // `AT&T` and `?a=1&b=2` are far commoner than a lost `;`.
            let help = match (sign, in_literal) {
                ('&', _) => {
                    format!("write `&amp;` for the character itself, or `&{name};` for a reference")
                }
                (_, true) => format!(
                    "write `%{name};`, or `{escape}` for the character itself; only SGML can do without the `;`"
                ),
                _ => format!("write `%{name};`; only SGML can do without the `;`"),
            };
            scene.syntax(format!("the reference `{sign}{name}` lacks its `;`")).help(help)
        }
        (false, _) if in_literal => {
            let message = format!("a bare `{sign}` must start a reference, such as `{sign}name;`");
            scene.syntax(message).help(format!("write `{escape}` for the character itself"))
        }
        (false, _) if matches!(scene.expected, Expected::Token | Expected::TokenConnector) => {
            return None;
        }
        (false, _) if scene.expected == Expected::EntityDefinition => scene
            .hint("the `%` of a parameter entity goes before its name, as in `<!ENTITY % name`"),
        (false, _)
            if scene.expected == Expected::ElementName
                && scene.is_mended(2..2 + scene.keyword().len(), "ENTITY") =>
        {
            return None;
        }
        (false, _) if after.starts_with('%') => {
            scene.syntax("`%` is written twice").help("remove the spare `%`")
        }
        (false, _) if scene.wants_space => scene.syntax("white space is needed before this `%`"),
        (false, _) => {
            let message = format!("expected {}, found a bare `%`", scene.expected.words());
            scene.syntax(message).help("a reference is written `%name;`, with no space")
        }
    })
}

/// A reference in a literal that is one character away from being right.
fn near_reference(scene: &Scene<'_>, sign: char) -> Option<Diagnosis> {
    let after = &scene.rest[1..];
    let body = after.strip_prefix([' ', '#', sign]).unwrap_or(after);
    let word = Some(chars::word(body))
        .filter(|word| !word.is_empty() && body[word.len()..].starts_with(';'))?;
    let is_number = word.bytes().all(|byte| byte.is_ascii_digit());
    let (written, name) =
        (Short(&scene.rest[..scene.rest.len() - body.len() + word.len()]), Short(word));
    let (message, help) = match (sign, after.chars().next()?) {
        ('&', '0'..='9') if is_number => {
            ("lacks the `#` of a character reference", format!("write `&#{name};`"))
        }
        ('%', '#') => {
            ("must start with `&`, as a character reference does", format!("write `&#{name};`"))
        }
        _ if !chars::is_name(word) || body.len() == after.len() => return None,
        ('&', _) if word == "amp" => ("is not a reference", "write `&amp;`".into()),
        _ => {
            let escape = if sign == '&' { "&amp;" } else { "&#37;" };
            (
                "is not a reference",
                format!("write `{sign}{name};`, or `{escape}` for the character itself"),
            )
        }
    };
    Some(scene.syntax(format!("`{written};` {message}")).help(help))
}

pub(super) fn general_for_parameter(scene: &Scene<'_>) -> Option<Diagnosis> {
    let (name, _) = scene.rest.starts_with('&').then(|| reference::name(scene.rest, 0))?.ok()?;
    Some(scene.hint(format!("only a parameter entity can stand here: write `%{};`", Short(name))))
}

fn character(scene: &Scene<'_>, digits: &str) -> Diagnosis {
    let written = Short(digits);
    if scene.expected == Expected::LegalCharacter {
        let message = format!("`&#{written};` refers to a character that is not allowed in XML");
        let help = "control characters, surrogates, U+FFFE, U+FFFF and numbers above 0x10FFFF are not characters of XML 1.0";
        return scene.error(ErrorKind::IllegalCharacter, message).help(help);
    }
    if matches!(digits, "RE" | "RS" | "SPACE" | "TAB") {
        let message = format!("the named character reference `&#{written};` is SGML, not XML");
        return scene.error(ErrorKind::Sgml, message).help("use its number, such as `&#10;`");
    }
    let is_hexadecimal = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let help = if digits.starts_with('X') {
        "the `x` must be in lower case"
    } else if digits.starts_with("0x")
        || digits.starts_with(['U', 'u']) && is_hexadecimal(&digits[1..])
    {
        "a hexadecimal number starts with `x` alone, as in `&#xA9;`"
    } else if chars::is_name(digits) && !digits.starts_with('x') && !is_hexadecimal(digits) {
        "only a number follows `&#`; to refer to an entity by name, remove the `#`"
    } else if digits.contains(|c: char| c.is_ascii_alphabetic()) && is_hexadecimal(digits) {
        "a hexadecimal number needs an `x`, as in `&#xA9;`"
    } else {
        "write it as `&#169;` or `&#xA9;`; only SGML can do without the `;`"
    };
    scene.syntax(format!("`&#{written}` is not a complete character reference")).help(help)
}
