//! Folders, zips and tarballs behind one interface: list first, then read the entries you want.

mod folder;
mod tarball;
mod zipped;

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::limits::mib;
use crate::names;

const LINK: &str = "it is a link, and links are never followed";
const SPECIAL: &str = "it is not an ordinary file";

pub trait Seekable: Read + Seek {}
impl<T: Read + Seek> Seekable for T {}

/// Something that holds files.
pub enum Container {
    Folder(folder::Folder),
    Zip(zipped::Zip),
    Tar(tarball::Tarball),
}

/// A line of a container's listing.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Never empty in a listing. Changing it does not change what is read.
    pub path: Vec<String>,
    pub kind: Kind,
    /// Where the container finds it again.
    index: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    /// It will not be read, for this reason.
    Refused(String),
}

/// The bytes of an entry.
pub enum Body<'a> {
    OnDisk(File),
    Packed { size: u64, stream: &'a mut dyn Read },
}

/// Takes the position of an entry among those wanted, and its bytes.
pub type Visit<'a> = dyn FnMut(usize, Result<Body<'_>>) + 'a;

/// How many more bytes may be decompressed.
pub struct Budget {
    limit: u64,
    left: u64,
}

impl Budget {
    pub fn new(limit: u64) -> Self {
        Self { limit, left: limit }
    }

    fn check(&self, bytes: u64) -> Result<()> {
        let limit = mib(self.limit);
        ensure!(
            bytes <= self.left,
            "it unpacks to more than the limit of {limit}"
        );
        Ok(())
    }

    fn spend(&mut self, bytes: u64) -> Result<()> {
        self.check(bytes)?;
        self.left -= bytes;
        Ok(())
    }
}

impl Container {
    /// The folder or archive that the user named. A folder is listed without those in `except`.
    pub fn at(path: &Path, except: &[PathBuf]) -> Result<Self> {
        let open = || match path.is_dir() {
            true => Ok(Self::Folder(folder::Folder::new(path, except)?)),
            false => Self::archive(Box::new(BufReader::new(File::open(path)?))),
        };
        open().with_context(|| format!("cannot read {}", path.display()))
    }

    /// The archive that an entry holds.
    pub fn inside(body: Body, budget: &mut Budget) -> Result<Self> {
        match body {
            Body::OnDisk(file) => Self::archive(Box::new(BufReader::new(file))),
            Body::Packed { size, .. } => {
                budget.spend(size)?;
                Self::archive(Box::new(Cursor::new(body.bytes(size)?)))
            }
        }
    }

    /// Goes by the first bytes, since students rename archives.
    fn archive(mut source: Box<dyn Seekable>) -> Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(512).read_to_end(&mut head)?;
        source.rewind()?;
        match head.as_slice() {
            [] => bail!("it is empty"),
            _ if head.get(257..262) == Some(b"ustar") => {
                Ok(Self::Tar(tarball::Tarball::new(source, false)))
            }
            [0x1f, 0x8b, ..] => Ok(Self::Tar(tarball::Tarball::new(source, true))),
            [b'P', b'K', ..] => Ok(Self::Zip(zipped::Zip::new(source)?)),
            _ => bail!("it is not a zip, tar or tar.gz archive"),
        }
    }

    /// What it holds. A skipped folder, such as `.git`, is listed without its contents.
    pub fn list(&mut self, budget: &mut Budget) -> Result<Vec<Entry>> {
        let mut entries = match self {
            Self::Folder(folder) => folder.list()?,
            Self::Zip(zip) => zip.list()?,
            Self::Tar(tarball) => tarball.list(budget)?,
        };
        entries.sort_by(|a, b| a.path.cmp(&b.path));
        entries.dedup_by(|a, b| a.path == b.path && a.kind == Kind::Folder && b.kind == a.kind);
        Ok(entries)
    }

    /// Calls `visit` for each of `wanted`, which are distinct files from the listing.
    pub fn read(&mut self, wanted: &[&Entry], visit: &mut Visit) -> Result<()> {
        let indices = wanted.iter().map(|entry| entry.index).enumerate();
        match self {
            Self::Folder(folder) => indices.for_each(|(at, index)| visit(at, folder.open(index))),
            Self::Zip(zip) => indices.for_each(|(at, index)| zip.visit(index, at, visit)),
            Self::Tar(tarball) => {
                tarball.read(indices.map(|(at, index)| (index, at)).collect(), visit)?
            }
        }
        Ok(())
    }

    /// Reads one entry with `read`.
    pub fn read_one<T>(
        &mut self,
        entry: &Entry,
        mut read: impl FnMut(Body) -> Result<T>,
    ) -> Result<T> {
        let mut result = None;
        self.read(&[entry], &mut |_, body| {
            result = Some(body.and_then(&mut read))
        })?;
        result.context("it changed while it was read")?
    }

    /// Whether some entries share a name, so that only the last of them is listed.
    pub fn hides_entries(&self) -> bool {
        matches!(self, Self::Zip(zip) if zip.has_duplicate_names())
    }
}

impl Entry {
    /// The entry of an archive that is stored under `name`, unless that is the archive's root.
    fn packed(name: &str, mut kind: Kind, index: usize) -> Option<Self> {
        let mut path = names::split(name);
        let last = path.len().checked_sub(1)?;
        if names::is_absolute(name) {
            path = vec![name.to_owned()];
            kind = Kind::Refused("its path is absolute".into());
        } else if path.iter().any(|part| part == "..") {
            kind = Kind::Refused("its path has `..` in it".into());
        } else if let Some(at) = path[..last]
            .iter()
            .position(|part| names::is_skipped_folder(part))
        {
            path.truncate(at + 1);
            kind = Kind::Folder;
        }
        Some(Self { path, kind, index })
    }

    /// The last part of its path.
    pub fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }
}

impl Body<'_> {
    /// All its bytes, unless they are more than `limit`.
    pub fn bytes(mut self, limit: u64) -> Result<Vec<u8>> {
        let (size, stream): (u64, &mut dyn Read) = match &mut self {
            Self::OnDisk(file) => (file.metadata()?.len(), file),
            Self::Packed { size, stream } => (*size, stream),
        };
        ensure!(
            size <= limit,
            "it is larger than the limit of {}",
            mib(limit)
        );
        let mut bytes = Vec::new();
        // An archive may understate a size, so never read far past it.
        stream
            .take(size + 1)
            .read_to_end(&mut bytes)
            .map_err(damaged)?;
        ensure!(
            bytes.len() as u64 == size,
            "it is damaged (its size is not the one recorded)"
        );
        Ok(bytes)
    }
}

/// The libraries' messages can quote the archive, so they are cleaned like a name.
fn damaged(error: impl Into<io::Error>) -> anyhow::Error {
    anyhow::anyhow!(
        "it is damaged ({})",
        names::shown(&[error.into().to_string()])
    )
}
