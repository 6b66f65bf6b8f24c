//! Replay tokens: `VERSION.CHECK.DATA`.
//!
//! `DATA` is base 32 in lower case, which no shell needs quoted. It holds the source's digest, the
//! schedule, and a checksum of the whole token. Tokens are a released format.

use std::{fmt, str::FromStr};

use data_encoding::BASE32_DNSSEC;

const VERSION: u32 = 1;

/// Names one run of one check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// The check's id.
    pub check: String,
    /// The [`source_digest`] of the answer that the schedule was found on.
    pub digest: u16,
    /// The scenario and its decisions, in the checks' own encoding.
    pub schedule: Vec<u8>,
}

/// Why a text is not a token.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TokenError {
    /// It was cut short or mistyped.
    #[error("the replay token is damaged: copy the whole token from the report, or grade again")]
    Damaged,
    /// A later release made it.
    #[error(
        "the replay token has format {0} and this synclab reads up to {VERSION}: \
         update the course, or grade again for a new token"
    )]
    TooNew(u32),
}

/// A short digest of an answer's decoded text, enough to notice that it was edited.
pub fn source_digest(text: &str) -> u16 {
    crc32fast::hash(text.as_bytes()) as u16
}

fn checksum(check: &str, data: &[u8]) -> [u8; 3] {
    let [a, b, c, _] = crc32fast::hash(&[check.as_bytes(), data].concat()).to_le_bytes();
    [a, b, c]
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut data = [&self.digest.to_le_bytes()[..], &self.schedule].concat();
        data.extend(checksum(&self.check, &data));
        let data = BASE32_DNSSEC.encode(&data);
        write!(f, "{VERSION}.{}.{data}", self.check)
    }
}

impl FromStr for Token {
    type Err = TokenError;

    fn from_str(text: &str) -> Result<Self, TokenError> {
        let text = text.trim().to_ascii_lowercase();
        let (version, rest) = text.split_once('.').ok_or(TokenError::Damaged)?;
        match version.parse() {
            Ok(VERSION) => decode(rest).ok_or(TokenError::Damaged),
            Ok(later) if later > VERSION => Err(TokenError::TooNew(later)),
            _ => Err(TokenError::Damaged),
        }
    }
}

fn decode(text: &str) -> Option<Token> {
    let (check, data) = text.split_once('.')?;
    let data = BASE32_DNSSEC.decode(data.as_bytes()).ok()?;
    let (data, sum) = data.split_last_chunk()?;
    let (digest, schedule) = data.split_first_chunk()?;
    (*sum == checksum(check, data)).then(|| Token {
        check: check.to_owned(),
        digest: u16::from_le_bytes(*digest),
        schedule: schedule.to_vec(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn token() -> Token {
        Token {
            check: "two-threads".into(),
            digest: 0xbeef,
            schedule: vec![0, 0, 17, 34, 200],
        }
    }

    #[test]
    fn a_token_reads_back_in_any_letter_case() {
        let text = token().to_string();
        assert_eq!(text.parse(), Ok(token()));
        assert_eq!(format!(" {}\n", text.to_uppercase()).parse(), Ok(token()));
    }

    #[test]
    fn every_cut_and_every_typo_is_noticed() {
        let text = token().to_string();
        for at in 0..text.len() {
            assert_eq!(text[..at].parse::<Token>(), Err(TokenError::Damaged));
            let other = if &text[at..=at] == "a" { "b" } else { "a" };
            let typo = format!("{}{other}{}", &text[..at], &text[at + 1..]);
            assert_eq!(typo.parse::<Token>(), Err(TokenError::Damaged), "{typo}");
        }
    }

    #[test]
    fn a_later_format_is_named() {
        assert_eq!("2.x.y".parse::<Token>(), Err(TokenError::TooNew(2)));
    }
}
