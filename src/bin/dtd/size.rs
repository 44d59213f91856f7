//! Sizes on the command line, such as `65536`, `64K`, `10MB` and `1.5GiB`.

const FORMS: &str = "expected a number of bytes, or a size such as `64K`, `10MB` or `1GiB`";
const TOO_LARGE: &str = "the size is too large";

/// The bytes that `text` stands for. As in GNU's tools, `K` and `KiB` are 1024 and `KB` is 1000.
/// Part of a byte is dropped.
pub(crate) fn bytes(text: &str) -> Result<u64, &'static str> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = unit(&text[number.len()..].to_ascii_lowercase()).ok_or(FORMS)?;
    let number = number.strip_prefix('+').unwrap_or(number).trim_end();
    let (whole, fraction) = number.split_once('.').filter(|_| unit > 1).unwrap_or((number, "0"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(whole) || !is_digits(fraction) {
        return Err(FORMS);
    }
    // Dividing digit by digit from the right is exact, and stays below the unit.
    let part =
        fraction.bytes().rfold(0, |part, digit| (part + u64::from(digit - b'0') * unit) / 10);
    let whole = whole.parse::<u64>().ok();
    whole.and_then(|whole| whole.checked_mul(unit)?.checked_add(part)).ok_or(TOO_LARGE)
}

/// The bytes in the unit whose `name` is given in lower case.
fn unit(name: &str) -> Option<u64> {
    if matches!(name, "" | "b") {
        return Some(1);
    }
    let (prefix, rest) = name.split_at_checked(1)?;
    let base: u64 = match rest {
        "" | "i" | "ib" => 1024,
        "b" => 1000,
        _ => return None,
    };
    Some(base.pow("kmgt".find(prefix)? as u32 + 1))
}
