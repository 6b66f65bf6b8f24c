//! Gradescope's export names its folders by number, and says in one file whose they are.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use yaml_rust2::{Yaml, YamlLoader};

use super::level::Level;
use super::sites::{Attempt, Claim};
use super::{Identity, Site};
use crate::container::Kind;
use crate::{limits, names};

pub const METADATA: &str = "submission_metadata.yml";

/// The owners and the time of each folder.
#[derive(Default)]
pub struct Export(BTreeMap<String, (Vec<Identity>, Option<String>)>);

impl Export {
    /// Reads the metadata at `level`. A level with none has no Gradescope folders.
    pub fn read(level: &mut Level) -> Result<Self> {
        let mut entries = level.entries.iter();
        let Some(entry) = entries.find(|e| e.path == [METADATA] && e.kind == Kind::File) else {
            return Ok(Self::default());
        };
        let bytes = level
            .container
            .read_one(entry, |body| body.bytes(limits::UNPACKED_BYTES));
        (bytes.and_then(|bytes| Self::parse(&synclab_text::decode(&bytes))))
            .with_context(|| format!("cannot read {METADATA}"))
    }

    fn parse(yaml: &str) -> Result<Self> {
        let documents = YamlLoader::load_from_str(yaml)?;
        let folders = documents.first().and_then(Yaml::as_hash);
        let folders = folders.context("it does not list submissions")?.iter();
        let folders = folders.filter_map(|(folder, about)| {
            let owners: Vec<_> = about[":submitters"]
                .as_vec()?
                .iter()
                .filter_map(owner)
                .collect();
            let time = text(&about[":created_at"]).map(|time| without_fraction(&time));
            (!owners.is_empty()).then_some((text(folder)?, (owners, time)))
        });
        Ok(Self(folders.collect()))
    }

    pub fn claim(&self, folder: &str) -> Option<Claim> {
        let (owners, time) = self.0.get(folder)?.clone();
        let mut ids: Vec<&str> = owners.iter().map(|owner| owner.id.as_str()).collect();
        ids.sort_unstable();
        Some(Claim {
            key: format!("{}/{}", Site::Gradescope, ids.join("/")),
            attempt: Attempt {
                late: None,
                time,
                label: folder.into(),
            },
            owners,
            ..Claim::default()
        })
    }
}

fn owner(submitter: &Yaml) -> Option<Identity> {
    let [name, number, email] = [":name", ":sid", ":email"].map(|key| text(&submitter[key]));
    let unique = number.as_ref().or(email.as_ref());
    let id = Identity::numbered(
        name.as_deref().unwrap_or_default(),
        unique.map_or("", String::as_str),
    )
    .id;
    (!id.is_empty()).then_some(Identity {
        id,
        site: Some(Site::Gradescope),
        name,
        number,
        email,
    })
}

fn text(value: &Yaml) -> Option<String> {
    match value {
        Yaml::String(text) | Yaml::Real(text) if !text.is_empty() => Some(names::composed(text)),
        Yaml::Integer(number) => Some(number.to_string()),
        _ => None,
    }
}

/// `2026-10-09 23:58:07.123456000 Z` becomes `2026-10-09 23:58:07 Z`.
fn without_fraction(time: &str) -> String {
    let (whole, rest) = time.split_once('.').unwrap_or((time, ""));
    format!(
        "{whole}{}",
        rest.trim_start_matches(|c: char| c.is_ascii_digit())
    )
}
