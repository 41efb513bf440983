//! The table of families: everything about one except its formula.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::fmt;
use std::str::FromStr;

use super::Complex;
use crate::text::{excerpt, normalise_name, parse_real};

/// Where the orbit of a locus point starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Start {
    /// At a critical point on the real axis.
    At(f64),
    /// At two critical points, plus and minus this value.
    Pair(f64),
    /// At c itself.
    AtC,
    /// At the locus point, with the formula's c held at 1, so that the locus shows the basins of the roots.
    Basins,
}

/// When an orbit has escaped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Escape {
    /// |z|² is above this.
    Norm(f64),
    /// |Im z| is above this.
    Height(f64),
    /// Only through a pole.
    Never,
}

/// When an orbit has converged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Convergence {
    Never,
    /// |z − 1|² is below this.
    ToOne(f64),
    /// |z − previous z|² is below this.
    Step(f64),
}

/// A map of the plane onto itself that leaves every fate as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    None,
    /// z to −z.
    HalfTurn,
    /// z to its conjugate.
    Mirror,
}

/// The properties of one family, which are one row of the table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    /// Whether the family is a surface in space, which has a camera and a shape, and no critical orbit.
    pub is_raymarched: bool,
    /// The name as people read it.
    pub title: &'static str,
    /// The next z, written for people.
    pub formula: &'static str,
    /// The power by which a large z grows in one step; 1 where the growth is not a power.
    pub degree: u8,
    pub start: Start,
    pub escape: Escape,
    pub convergence: Convergence,
    /// The home view of the locus: left, right, bottom, top.
    pub home: [f64; 4],
    /// The least and the greatest radius that the family's plain orbits usually have.
    pub usual_radius: [f64; 2],
    /// How wide a picture is at a `viewZoom` of 1, in units of the plane.
    pub picture_width: f64,
    pub locus_symmetry: Symmetry,
    pub picture_symmetry: Symmetry,
    /// Whether the formula is complex-differentiable in z alone, so that a cycle has a multiplier.
    pub analytic: bool,
    /// Whether many orbits of a picture stay chaotic for so long that f32 gives them the wrong fate.
    pub has_long_chaotic_orbits: bool,
}

/// The Standard family's row, from which the others take their defaults.
const QUADRATIC: Facts = Facts {
    is_raymarched: false,
    title: "Standard",
    formula: "z² + c",
    degree: 2,
    start: Start::At(0.0),
    escape: Escape::Norm(4.0),
    convergence: Convergence::Never,
    home: [-2.5, 1.5, -1.8, 1.8],
    usual_radius: [0.10, 0.25],
    picture_width: 3.6,
    locus_symmetry: Symmetry::Mirror,
    picture_symmetry: Symmetry::HalfTurn,
    analytic: true,
    has_long_chaotic_orbits: false,
};

/// The defaults of the families that fold the plane with absolute values.
const FOLDED: Facts =
    Facts { usual_radius: [0.15, 0.40], locus_symmetry: Symmetry::None, analytic: false, ..QUADRATIC };

/// The defaults of the Barnsley families, whose formulas have two branches.
const BARNSLEY: Facts = Facts {
    degree: 1,
    start: Start::AtC,
    home: [-2.0, 2.0, -2.0, 2.0],
    usual_radius: [0.08, 0.15],
    picture_symmetry: Symmetry::None,
    analytic: false,
    ..QUADRATIC
};

/// Code compiled once for each family, so that its formula and limits are constants.
pub(crate) trait PerFamily {
    type Output;
    /// Runs for the family `Family::ALL[INDEX]`.
    fn run<const INDEX: usize>(self) -> Self::Output;
}

/// Defines [`Family`] from rows of `Variant = type number, name, facts;`.
macro_rules! families {
    ($($variant:ident = $number:literal, $name:literal, $facts:expr;)*) => {
        /// A formula that turns a value of c into a picture.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Family {
            $(#[doc = concat!("Type ", $number, ", `", $name, "`.")] $variant,)*
        }

        impl Family {
            /// Every family, by rising type number.
            pub const ALL: &'static [Family] = &[$(Family::$variant),*];

            /// The number that stands for this family in files. It never changes.
            pub const fn type_number(self) -> u16 {
                match self { $(Family::$variant => $number,)* }
            }

            /// The name used in files and on the command line, such as `burning-ship`.
            pub const fn name(self) -> &'static str {
                match self { $(Family::$variant => $name,)* }
            }

            /// This family's row of the table.
            pub(crate) const fn facts(self) -> &'static Facts {
                match self { $(Family::$variant => &const { $facts },)* }
            }

            /// Runs the version of a task that was compiled for this family.
            pub(crate) fn specialise<T: PerFamily>(self, task: T) -> T::Output {
                match self { $(Family::$variant => task.run::<{ Family::$variant as usize }>(),)* }
            }
        }
    };
}

families! {
    Standard = 0, "standard", QUADRATIC;
    Cubic = 1, "cubic", Facts {
        title: "Cubic", formula: "z³ + c", degree: 3, home: [-1.5, 1.5, -1.5, 1.5],
        usual_radius: [0.08, 0.20], picture_symmetry: Symmetry::None, ..QUADRATIC
    };
    Quartic = 2, "quartic", Facts {
        title: "Quartic", formula: "z⁴ + c", degree: 4, home: [-1.3, 1.3, -1.3, 1.3],
        usual_radius: [0.08, 0.20], ..QUADRATIC
    };
    BurningShip = 3, "burning-ship", Facts {
        title: "Burning Ship", formula: "(|x| + i|y|)² + c", home: [-2.5, 1.5, -2.0, 1.0], ..FOLDED
    };
    Tricorn = 4, "tricorn", Facts {
        title: "Tricorn", formula: "conj(z)² + c", usual_radius: [0.10, 0.30], analytic: false,
        ..QUADRATIC
    };
    Phoenix = 5, "phoenix", Facts {
        title: "Phoenix", formula: "z² + c + p·(previous z)", home: [-2.0, 1.0, -1.3, 1.3],
        usual_radius: [0.08, 0.15], picture_symmetry: Symmetry::None, analytic: false, ..QUADRATIC
    };
    Celtic = 6, "celtic", Facts {
        title: "Celtic", formula: "|x² − y²| + 2xy·i + c", home: [-2.2, 1.0, -1.8, 1.8],
        locus_symmetry: Symmetry::Mirror, ..FOLDED
    };
    Lambda = 7, "lambda", Facts {
        title: "Lambda", formula: "c·z·(1 − z)", start: Start::At(0.5), escape: Escape::Norm(100.0),
        home: [-2.2, 4.2, -1.8, 1.8], picture_symmetry: Symmetry::None, ..QUADRATIC
    };
    PerpBurn = 8, "perp-burn", Facts {
        title: "Perp Burn", formula: "(x + i|y|)² + c", home: [-2.2, 1.2, -1.5, 1.3],
        picture_symmetry: Symmetry::Mirror, ..FOLDED
    };
    Buffalo = 9, "buffalo", Facts {
        title: "Buffalo", formula: "w² − w + c, w = |x| + i|y|", home: [-2.2, 1.8, -1.7, 1.3],
        ..FOLDED
    };
    Newton = 10, "newton", Facts {
        title: "Newton", formula: "z − (z³ − c)/(3z²)", degree: 1, start: Start::Basins,
        escape: Escape::Never, convergence: Convergence::Step(1e-6), home: [-2.0, 2.0, -2.0, 2.0],
        usual_radius: [0.10, 0.20], picture_symmetry: Symmetry::None, ..QUADRATIC
    };
    Nova = 11, "nova", Facts {
        title: "Nova", formula: "z − (z³ − 1)/(3z²) + c", degree: 1, start: Start::At(1.0),
        escape: Escape::Norm(100.0), convergence: Convergence::Step(1e-6),
        home: [-1.4, 0.6, -0.9, 0.9], usual_radius: [0.06, 0.15],
        picture_symmetry: Symmetry::None, ..QUADRATIC
    };
    Sine = 12, "sine", Facts {
        title: "Sine", formula: "c·sin z", degree: 1, start: Start::At(FRAC_PI_2),
        escape: Escape::Height(50.0), home: [-3.2, 3.2, -2.0, 2.0], usual_radius: [0.10, 0.20],
        picture_width: TAU, ..QUADRATIC
    };
    Magnet = 13, "magnet", Facts {
        title: "Magnet", formula: "((z² + c − 1)/(2z + c − 2))²", escape: Escape::Norm(1000.0),
        convergence: Convergence::ToOne(1e-4), home: [-3.0, 4.5, -3.0, 3.0],
        usual_radius: [0.03, 0.08], picture_symmetry: Symmetry::None, has_long_chaotic_orbits: true, ..QUADRATIC
    };
    Barnsley1 = 14, "barnsley-1", Facts {
        title: "Barnsley 1", formula: "(z − 1)c if x ≥ 0, else (z + 1)c", ..BARNSLEY
    };
    Barnsley2 = 15, "barnsley-2", Facts {
        title: "Barnsley 2", formula: "(z − 1)c if Im(z·c) ≥ 0, else (z + 1)c",
        locus_symmetry: Symmetry::None, ..BARNSLEY
    };
    Barnsley3 = 16, "barnsley-3", Facts {
        title: "Barnsley 3", formula: "z² − 1 + c, plus c·x if x ≤ 0", degree: 2,
        start: Start::At(0.0), ..BARNSLEY
    };
    Multicorn = 17, "multicorn", Facts {
        title: "Multicorn", formula: "conj(z)³ + c", degree: 3, home: [-1.5, 1.5, -1.5, 1.5],
        usual_radius: [0.08, 0.18], picture_symmetry: Symmetry::None, analytic: false, ..QUADRATIC
    };
    TwoCritical = 100, "two-critical", Facts {
        title: "Two-Critical", formula: "z³ − z + c", degree: 3,
        start: Start::Pair(0.577_350_269_189_625_8), home: [-1.5, 1.5, -1.2, 1.2],
        usual_radius: [0.06, 0.15], picture_symmetry: Symmetry::None, ..QUADRATIC
    };
    PseudoKleinian = 101, "pseudo-kleinian", Facts {
        is_raymarched: true, title: "Pseudo-Kleinian", formula: "box fold, sphere inversion, scale, + CSize",
        escape: Escape::Never, usual_radius: [0.06, 0.15], locus_symmetry: Symmetry::None,
        ..BARNSLEY
    };
}

impl Family {
    /// The family with this type number, if there is one.
    pub fn from_type_number(number: u16) -> Option<Self> {
        Self::ALL.iter().copied().find(|family| family.type_number() == number)
    }

    /// How wide a picture is at a `viewZoom` of 1, in units of the plane.
    pub const fn picture_width(self) -> f64 {
        self.facts().picture_width
    }

    /// Whether pictures are surfaces in space, not points iterated in the plane.
    pub const fn is_raymarched(self) -> bool {
        self.facts().is_raymarched
    }

    /// Whether its sets are bounded, so that a frame can hold the whole of one.
    pub(crate) fn has_outline(self) -> bool {
        self != Self::Nova && matches!(self.facts().escape, Escape::Norm(_))
    }

    /// The families that iterate points of the plane.
    pub(crate) fn planar() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().filter(|family| !family.is_raymarched())
    }

    /// The centre of the locus's home view.
    pub(crate) fn home_centre(self) -> Complex {
        let [left, right, bottom, top] = self.facts().home;
        Complex::new(left.midpoint(right), bottom.midpoint(top))
    }

    /// A warning if c lies so far from the family's plane that it was probably mistyped.
    pub(crate) fn out_of_range_warning(self, c: Complex) -> Option<String> {
        let [left, right, bottom, top] = self.facts().home;
        let offset = c - self.home_centre();
        let is_far_outside = offset.re.abs() > right - left || offset.im.abs() > top - bottom;
        is_far_outside.then(|| {
            format!(
                "c was read as {}, far outside the plane of {self} ({left} to {right}, and {bottom}i to \
                 {top}i); check its commas and points",
                excerpt(&super::complex_in_full(c))
            )
        })
    }

    /// The first z and the formula's c, in that order, for each orbit that decides the locus at `c`.
    pub(crate) fn locus_orbits(self, c: Complex) -> impl Iterator<Item = (Complex, Complex)> {
        let (first, second) = match self.facts().start {
            Start::At(z) => ((z.into(), c), None),
            Start::Pair(z) => ((z.into(), c), Some(((-z).into(), c))),
            Start::AtC => ((c, c), None),
            Start::Basins => ((c, Complex::ONE), None),
        };
        std::iter::once(first).chain(second)
    }
}

/// The name as people read it, such as "Burning Ship".
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.facts().title)
    }
}

/// A name or type number that belongs to no family.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown family type \"{0}\"; use a type number or one of {names}", names = all_names())]
pub struct UnknownFamily(String);

fn all_names() -> String {
    let names: Vec<&str> = Family::ALL.iter().map(|family| family.name()).collect();
    names.join(", ")
}

/// Reads a type number, or a name in any letter case with `-`, `_` or spaces.
impl FromStr for Family {
    type Err = UnknownFamily;

    fn from_str(text: &str) -> Result<Self, UnknownFamily> {
        let found = match parse_real(text) {
            Some(number) => Self::ALL.iter().find(|family| f64::from(family.type_number()) == number),
            None => Self::ALL.iter().find(|family| normalise_name(family.name()) == normalise_name(text)),
        };
        found.copied().ok_or_else(|| UnknownFamily(excerpt(text)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn families_are_read_by_name_or_number() {
        for text in ["burning-ship", " Burning Ship ", "BURNING_SHIP", "3", "3.0"] {
            assert_eq!(text.parse(), Ok(Family::BurningShip), "{text}");
        }
        for &family in Family::ALL {
            assert_eq!(family.to_string().parse(), Ok(family));
            assert_eq!(Family::from_type_number(family.type_number()), Some(family));
        }
    }

    #[test]
    fn other_tools_types_are_unknown() {
        for text in ["18", "19", "-1", "2.5", "mandelbulb", ""] {
            let message = text.parse::<Family>().unwrap_err().to_string();
            assert!(message.contains(&format!("\"{text}\"")), "{message}");
        }
    }
}
