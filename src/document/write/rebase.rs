//! Rewriting a relative system id so that it names the same thing from another file.

use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use crate::location::Source;
use crate::resolve::Request;
use crate::resolve::address::{absolute_path, scheme};
use crate::resolve::file_url::file_url;

/// All but what RFC 3986 leaves unreserved.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The id that names from `to` what `id` names from `from`, or `None` if `id` itself will do.
pub(super) fn rebase(id: &str, from: &Source, to: &Source) -> Option<String> {
    if from == to || id.is_empty() || id.starts_with('#') || scheme(id).is_some() {
        return None;
    }
    if from.as_uri().is_some() {
        let target = Request::new(id).with_base(from).target().ok()?;
        return Some(
            target
                .as_path()
                .map_or_else(|| target.as_str().into(), |path| file_url(path, RESERVED)),
        );
    }
    if id.starts_with(['/', '\\']) || Path::new(id).is_absolute() {
        return None;
    }
    let (mut folder, mut id) = (folder_of(from)?, id);
    let to = folder_of(to).filter(|_| to.as_uri().is_none());
    if to.as_ref() == Some(&folder) {
        return None;
    }
    while let Some((step @ ("." | ".."), rest)) = id.split_once('/') {
        if step == ".." {
            folder.pop();
        }
        id = rest.trim_start_matches('/');
    }
    Some(match to.and_then(|to| way(&to, &folder)) {
        // Without this, the first segment could be read as a scheme.
        Some(way) if way.is_empty() && (id.is_empty() || id.contains(':')) => format!("./{id}"),
        Some(way) => way + id,
        None => format!("{}/{id}", file_url(&folder, RESERVED)),
    })
}

/// Whether the system id of a notation in `from` is an address. Section 4.7 lets it be any name for
/// a format, and most are, such as `GIF` or `image/png`. So it must have a dot segment, or name a
/// file. Without dot segments, only what is under the folder of `from` is looked for.
pub(super) fn is_address(id: &str, from: &Source) -> bool {
    let path = percent_decode_str(id).decode_utf8_lossy();
    let is_relative = Path::new(&*path).components().all(|it| matches!(it, Component::Normal(_)));
    let folder = from.as_path().and_then(Path::parent).filter(|_| is_relative);
    path.split(['/', '\\']).any(|segment| matches!(segment, "." | ".."))
        || folder.is_some_and(|folder| folder.join(&*path).is_file())
}

/// The absolute folder that the ids in `source` are relative to, without dot segments.
fn folder_of(source: &Source) -> Option<PathBuf> {
    let parent = source.as_path().and_then(Path::parent).unwrap_or(Path::new(""));
    absolute_path(&Path::new(".").join(parent)).ok()
}

/// The relative reference from one folder to another, each segment with its `/`. There is none
/// between drives.
fn way(from: &Path, to: &Path) -> Option<String> {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| "../".to_owned());
    let down = to.components().skip(shared).map(|component| segment(component) + "/");
    (shared > 0).then(|| up.chain(down).collect())
}

fn segment(component: Component<'_>) -> String {
    percent_encode(component.as_os_str().as_encoded_bytes(), RESERVED).to_string()
}
