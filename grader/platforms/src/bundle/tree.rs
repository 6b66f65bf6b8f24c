//! Files in memory, and archives of them that hold no times, owners or other trace of their making.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;
use synclab_course::Digest;
use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipWriter};

/// 1 January 1980, the earliest time that a zip can hold. `tar` warns of a time of 0.
const TAR_TIME: u64 = 315_532_800;

/// Files by their paths, which have `/` between their parts.
#[derive(Clone, Default)]
pub struct Tree(BTreeMap<String, File>);

#[derive(Clone)]
pub struct File {
    pub bytes: Vec<u8>,
    pub mode: u32,
}

impl Tree {
    /// Adds a file. One that starts with `#!/` is executable, which holds on Windows too.
    pub fn add(&mut self, path: impl Into<String>, bytes: impl Into<Vec<u8>>) {
        let bytes = bytes.into();
        let mode = if bytes.starts_with(b"#!/") {
            0o755
        } else {
            0o644
        };
        self.0.insert(path.into(), File { bytes, mode });
    }

    /// Adds the files of `other`, below `folder`.
    pub fn graft(&mut self, folder: &str, other: Self) {
        let moved = |(path, file)| (format!("{folder}/{path}"), file);
        self.0.extend(other.0.into_iter().map(moved));
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &File)> {
        self.0.iter().map(|(path, file)| (path.as_str(), file))
    }

    pub fn digest(&self) -> String {
        let mut digest = Digest::default();
        for (path, file) in self.iter() {
            digest.add(path).add(&file.bytes);
        }
        digest.hex()
    }

    pub fn zip(&self) -> Result<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default()
            .last_modified_time(DateTime::default())
            .system(System::Unix);
        for (path, file) in self.iter() {
            zip.start_file(path, options.unix_permissions(file.mode))?;
            zip.write_all(&file.bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    }

    pub fn tar(&self) -> Result<Vec<u8>> {
        let mut tar = tar::Builder::new(Vec::new());
        for (path, file) in self.iter() {
            let mut header = tar::Header::new_gnu();
            header.set_size(file.bytes.len() as u64);
            header.set_mode(file.mode);
            header.set_uid(0);
            header.set_gid(0);
            header.set_mtime(TAR_TIME);
            tar.append_data(&mut header, path, &*file.bytes)?;
        }
        Ok(tar.into_inner()?)
    }

    pub fn tar_gz(&self) -> Result<Vec<u8>> {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
        gzip.write_all(&self.tar()?)?;
        Ok(gzip.finish()?)
    }
}
