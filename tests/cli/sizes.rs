//! Flags that take a number of bytes.

use super::run;

#[test]
fn a_size_allows_exactly_the_bytes_that_its_unit_says() {
    for (size, bytes) in [
        ("100", 100),
        ("100B", 100),
        ("2K", 2048),
        ("2k", 2048),
        ("2KiB", 2048),
        ("2kB", 2000),
        ("1.5K", 1536),
        ("0.001MB", 1000),
        ("0.001M", 1048),
        ("0.000001GiB", 1073),
        ("0.000000001TB", 1000),
    ] {
        let status = |length: usize| {
            let comment = format!("<!--{}-->", "x".repeat(length - "<!---->".len()));
            run(&format!("stats --max-declaration {size} -"), &comment).0
        };
        assert_eq!((status(bytes), status(bytes + 1)), (0, 1), "{size}");
    }
}

#[test]
fn every_flag_of_bytes_takes_a_unit_and_no_count_does() {
    let status = |flag: &str| run(&format!("stats --max-{flag} 1GiB library.dtd"), "").0;
    assert_eq!(["declaration", "expansion", "entity-memory", "download"].map(status), [0; 4]);
    assert_eq!(["nesting", "entity-depth", "external"].map(status), [2; 3]);
}

#[test]
fn what_is_no_size_is_a_wrong_call() {
    for (size, says) in [
        ("K", "64K"),
        ("10XB", "64K"),
        ("1.5", "64K"),
        ("1,5M", "64K"),
        ("-1K", "64K"),
        ("1e3", "64K"),
        ("99999999T", "too large"),
        ("18446744073709551616", "too large"),
    ] {
        let (status, _, messages) = run(&format!("stats --max-expansion={size} library.dtd"), "");
        assert!(status == 2 && messages.contains(says), "{size}: {messages}");
    }
}
