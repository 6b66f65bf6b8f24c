//! A folder on disk.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{Body, Entry, Kind, LINK, SPECIAL};
use crate::names;

pub struct Folder {
    root: PathBuf,
    except: Vec<PathBuf>,
    /// Where each listed entry is.
    locations: Vec<PathBuf>,
}

impl Folder {
    pub fn new(root: &Path, except: &[PathBuf]) -> io::Result<Self> {
        Ok(Self {
            root: root.canonicalize()?,
            except: except.iter().flat_map(fs::canonicalize).collect(),
            locations: Vec::new(),
        })
    }

    pub fn list(&mut self) -> Result<Vec<Entry>> {
        let mut entries = self.children(&self.root.clone(), &[])?;
        let mut next = 0;
        while let Some(entry) = entries.get(next).cloned() {
            if entry.kind == Kind::Folder && !names::is_skipped_folder(entry.name()) {
                match self.children(&self.locations[entry.index].clone(), &entry.path) {
                    Ok(children) => entries.extend(children),
                    Err(error) => {
                        let cause = format!("it cannot be opened ({})", error.kind());
                        entries[next].kind = Kind::Refused(cause);
                    }
                }
            }
            next += 1;
        }
        Ok(entries)
    }

    fn children(&mut self, location: &Path, parent: &[String]) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for child in fs::read_dir(location)? {
            let child = child?;
            if self.except.contains(&child.path()) {
                continue;
            }
            let kind = match child.file_type()? {
                kind if kind.is_symlink() => Kind::Refused(LINK.into()),
                kind if kind.is_dir() => Kind::Folder,
                kind if kind.is_file() => Kind::File,
                _ => Kind::Refused(SPECIAL.into()),
            };
            let name = synclab_text::decode(child.file_name().as_encoded_bytes());
            let path = [parent, &[names::composed(&name)]].concat();
            let index = self.locations.len();
            self.locations.push(child.path());
            entries.push(Entry { path, kind, index });
        }
        Ok(entries)
    }

    pub fn open(&self, index: usize) -> Result<Body<'static>> {
        match File::open(&self.locations[index]) {
            Ok(file) => Ok(Body::OnDisk(file)),
            Err(error) => anyhow::bail!("it cannot be opened ({})", error.kind()),
        }
    }
}
