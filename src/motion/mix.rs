//! What is on show: one picture, or two while one dissolves into the other.

/// The current picture and, during a dissolve, the one that it replaces. `T` is any form of a picture.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Mix<T> {
    /// The current chord's picture.
    pub main: T,
    /// The previous chord's picture, while it fades out.
    pub fading: Option<Fading<T>>,
}

/// A picture that is fading out.
#[derive(Clone, Debug, PartialEq)]
pub struct Fading<T> {
    pub picture: T,
    /// Its share of the light, from 1 down to 0.
    pub share: f64,
}

impl<T: std::hash::Hash> std::hash::Hash for Fading<T> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (&self.picture, self.share.to_bits()).hash(state);
    }
}

impl<T> From<T> for Mix<T> {
    fn from(main: T) -> Self {
        Self { main, fading: None }
    }
}

impl<T> Mix<T> {
    /// Converts each picture, and keeps their shares.
    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Mix<U> {
        let fading =
            self.fading.as_ref().map(|old| Fading { picture: change(&old.picture), share: old.share });
        Mix { main: change(&self.main), fading }
    }

    /// The fading picture's share of the light, which is 0 outside a dissolve.
    pub fn fading_share(&self) -> f64 {
        self.fading.as_ref().map_or(0.0, |fading| fading.share)
    }

    /// The picture that gives most of the light.
    pub fn stronger(&self) -> &T {
        match &self.fading {
            Some(fading) if fading.share > 0.5 => &fading.picture,
            _ => &self.main,
        }
    }
}
