//! The quick ways over built coefficients: through their flat polynomials, or through a field of the dense layer.
//! Every other algorithm works on them as it is written, since a [`Poly`](super::Poly) does their arithmetic.

pub mod divisors;
pub mod embedding;
mod residues;
#[cfg(test)]
mod tests;
