//! File names as text. A name need not be UTF-8, so each byte that is no part of a character is
//! given one of its own, from the end of the last plane for private use.

use std::path::{Path, PathBuf};

#[cfg(unix)]
mod platform {
    use super::{Path, PathBuf};
    use std::ffi::OsString;
    use std::os::unix::ffi::{OsStrExt, OsStringExt};

    const FIRST: u32 = 0x10_ff00;

    fn character(byte: &u8) -> Option<char> {
        char::from_u32(FIRST + u32::from(*byte))
    }

    fn byte(character: char) -> Option<u8> {
        u8::try_from(u32::from(character).checked_sub(FIRST)?).ok().filter(|it| !it.is_ascii())
    }

    pub fn to_text(path: &Path) -> String {
        let mut text = String::new();
        for chunk in path.as_os_str().as_bytes().utf8_chunks() {
            for c in chunk.valid().chars() {
                match byte(c) {
                    Some(_) => text.extend(c.to_string().as_bytes().iter().filter_map(character)),
                    None => text.push(c),
                }
            }
            text.extend(chunk.invalid().iter().filter_map(character));
        }
        text
    }

    pub fn from_text(text: &str) -> PathBuf {
        let mut bytes = Vec::new();
        for c in text.chars() {
            match byte(c) {
                Some(byte) => bytes.push(byte),
                None => bytes.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        OsString::from_vec(bytes).into()
    }
}

#[cfg(not(unix))]
mod platform {
    use super::{Path, PathBuf};

    pub fn to_text(path: &Path) -> String {
        path.to_string_lossy().into_owned()
    }

    pub fn from_text(text: &str) -> PathBuf {
        text.into()
    }
}

pub(crate) use platform::{from_text, to_text};
