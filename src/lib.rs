//! Tetralog.
