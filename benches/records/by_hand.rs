//! The same records as structs for quick-xml and serde, also read one at a time.
#![expect(dead_code, reason = "the fields are there to be filled")]

use std::fmt;
use std::fs::File;
use std::hint::black_box;
use std::io::BufReader;
use std::path::Path;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::{Outcome, Tally};

#[derive(Deserialize)]
struct Citations {
    #[serde(deserialize_with = "tally")]
    citation: Tally,
}

#[derive(Deserialize)]
struct Citation {
    #[serde(rename = "@status")]
    status: Status,
    #[serde(rename = "@owner")]
    owner: Option<String>,
    number: String,
    title: String,
    journal: Journal,
    r#abstract: Option<String>,
    author: Vec<Author>,
    #[serde(default)]
    keyword: Vec<Keyword>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Indexed,
    Pending,
    Withdrawn,
}

#[derive(Deserialize)]
struct Journal {
    #[serde(rename = "@issn")]
    issn: String,
    name: String,
    volume: Option<String>,
    year: String,
}

#[derive(Deserialize)]
struct Author {
    family: String,
    given: Option<String>,
    #[serde(default)]
    affiliation: Vec<String>,
}

#[derive(Deserialize)]
struct Keyword {
    #[serde(rename = "@code")]
    code: String,
    #[serde(rename = "@major")]
    major: Major,
    #[serde(rename = "$text")]
    text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Major {
    Yes,
    No,
}

pub(crate) fn read(file: &Path) -> Outcome<Tally> {
    let input = BufReader::with_capacity(1 << 16, File::open(file)?);
    Ok(quick_xml::de::from_reader::<_, Citations>(input)?.citation)
}

fn tally<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Tally, D::Error> {
    deserializer.deserialize_seq(Tally::default())
}

impl<'de> Visitor<'de> for Tally {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("citations")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut citations: A) -> Result<Self, A::Error> {
        while let Some(it) = black_box(citations.next_element::<Citation>()?) {
            self.add(it.author.len() + it.keyword.len(), &it.title);
        }
        Ok(self)
    }
}
