//! A zip. Its listing is in one place, so an entry that is not wanted costs nothing.

use anyhow::{Result, anyhow};
use zip::ZipArchive;
use zip::result::ZipError;

use super::{Body, Entry, Kind, LINK, Seekable, Visit, damaged};

pub struct Zip(ZipArchive<Box<dyn Seekable>>);

impl Zip {
    pub fn new(source: Box<dyn Seekable>) -> Result<Self> {
        Ok(Self(ZipArchive::new(source).map_err(explain)?))
    }

    pub fn has_duplicate_names(&self) -> bool {
        self.0.has_duplicate_names()
    }

    pub fn list(&self) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for index in 0..self.0.len() {
            let file = self.0.by_index_data(index).map_err(explain)?;
            // Many tools write UTF-8 and do not say so. Real CP437 is hardly ever valid UTF-8.
            let name = match str::from_utf8(file.name_raw()) {
                Ok(name) => name.into(),
                Err(_) => file.name().map_err(explain)?,
            };
            let kind = match () {
                () if file.is_symlink() => Kind::Refused(LINK.into()),
                () if file.is_dir() => Kind::Folder,
                () => Kind::File,
            };
            entries.extend(Entry::packed(&name, kind, index));
        }
        Ok(entries)
    }

    pub fn visit(&mut self, index: usize, at: usize, visit: &mut Visit) {
        match self.0.by_index(index) {
            Ok(mut file) => {
                let size = file.size();
                visit(
                    at,
                    Ok(Body::Packed {
                        size,
                        stream: &mut file,
                    }),
                );
            }
            Err(error) => visit(at, Err(explain(error))),
        }
    }
}

fn explain(error: ZipError) -> anyhow::Error {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => anyhow!("it needs a password"),
        ZipError::CompressionMethodNotSupported(_) => {
            anyhow!("it is compressed by a method other than Deflate")
        }
        error => damaged(error),
    }
}
