mod accepted;
mod properties;
mod refused;
