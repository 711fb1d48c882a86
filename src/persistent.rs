//! The persistent collections that choice points hold.
//!
//! This is the only module that names `im`. Its fork `imbl` can replace it here.

pub(crate) type Map<K, V> = im::HashMap<K, V, rustc_hash::FxBuildHasher>;
pub(crate) type Vector<T> = im::Vector<T>;
