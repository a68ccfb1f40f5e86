//! The geometry of figures.
