//! The one list of commands. Menus, shortcuts, the palette and the sheet of keys all come from it.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::state::workspace::Drawer;
use crate::export::Target;
use crate::fractal::Family;
use crate::preset::shipped::Shipped;
use crate::preset::{Format, Player};
use crate::song::correction::Retiming;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Left,
    Right,
    Up,
    Down,
}

impl Way {
    /// Steps to the right and down.
    pub fn step(self) -> [i8; 2] {
        match self {
            Self::Left => [-1, 0],
            Self::Right => [1, 0],
            Self::Up => [0, -1],
            Self::Down => [0, 1],
        }
    }

    /// Its key, and the labels for moving the selection and the crosshair.
    fn describe(self) -> (Key, &'static str, &'static str) {
        match self {
            Self::Left => (Key::ArrowLeft, "Cell to the left", "Crosshair left"),
            Self::Right => (Key::ArrowRight, "Cell to the right", "Crosshair right"),
            Self::Up => (Key::ArrowUp, "Cell above", "Crosshair up"),
            Self::Down => (Key::ArrowDown, "Cell below", "Crosshair down"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    New,
    Open,
    OpenSong,
    OpenShipped(Shipped),
    Save,
    SaveAs,
    TypePaths,
    Export(Target),
    ExportSheet,
    ExportAnimation,
    Quit,
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    CopyC,
    CopyAlongRow,
    Clear,
    Lock,
    Place,
    Snap,
    Improve,
    ImproveAll,
    TraceAll,
    FindCloseUps,
    PlainOrbit,
    FitZoomAndExposure,
    PlayAs(Player),
    PlaceOutside,
    Show(Drawer),
    NextEmpty,
    Select(Way),
    Aim(Way),
    ShowFamily(Family),
    NextFamily,
    PreviousFamily,
    Home,
    FitAnchors,
    ZoomToAnchor,
    Back,
    ZoomIn,
    ZoomOut,
    Band,
    Inset,
    CloseUp,
    FullPreview,
    FullScreen,
    Projector,
    Chromatic,
    Flip,
    Cosine,
    Light,
    PlayPause,
    Rewind,
    Audition,
    Pulse,
    Response,
    Mute,
    Retime(Retiming),
    OpenLabels,
    ExportLabels,
    UndoCorrections,
    Palette,
    Shortcuts,
    About,
}

#[derive(Clone, Copy)]
pub enum Item {
    One(Command),
    Group(&'static str, &'static [Command]),
    Recent,
    Line,
}

use Command::*;
use Item::{Group, Line, One};

/// The command that shows each family.
const FAMILIES: [Command; Family::ALL.len()] = {
    let mut commands = [NextFamily; Family::ALL.len()];
    let mut index = 0;
    while index < commands.len() {
        commands[index] = ShowFamily(Family::ALL[index]);
        index += 1;
    }
    commands
};

#[rustfmt::skip]
pub const MENUS: [(&str, &[Item]); 6] = [
    ("File", &[
        One(New), One(Open), One(OpenSong), Item::Recent,
        Group("Open built-in", &[
            OpenShipped(Shipped::STARTER), OpenShipped(Shipped::NEW_FAMILIES), OpenShipped(Shipped::JUKEBOX),
            OpenShipped(Shipped::SINE_GALLERY), OpenShipped(Shipped::KLEINIAN),
        ]),
        Line, One(Save), One(SaveAs),
        Group("Export", &[
            Export(Target::Page), Export(Target::Isf),
            Export(Target::Data(Format::JukeboxConsole)), Export(Target::Data(Format::Jukebox)),
            Export(Target::Data(Format::Degrees)), Export(Target::Data(Format::TypeScript)),
            Export(Target::Data(Format::Csv)), Export(Target::Data(Format::Native)),
            ExportSheet, ExportAnimation,
        ]),
        Line, One(TypePaths), One(Quit),
    ]),
    ("Edit", &[
        One(Undo), One(Redo), Line,
        One(Cut), One(Copy), One(Paste), One(CopyC), One(CopyAlongRow), Line,
        One(Lock), One(Clear),
    ]),
    ("Anchor", &[
        One(Show(Drawer::Gallery)), One(Improve), One(Show(Drawer::Variations)), One(PlaceOutside), One(Snap), Line,
        One(FitZoomAndExposure), One(Show(Drawer::Style)), One(Show(Drawer::Shape)), Line,
        One(PlainOrbit), One(TraceAll), One(FindCloseUps), Line,
        One(Show(Drawer::Fill)), One(ImproveAll), One(Show(Drawer::Report)), One(Show(Drawer::Checks)), Line,
        One(NextEmpty), One(NextFamily), One(PreviousFamily),
        Group("Select", &[Select(Way::Left), Select(Way::Right), Select(Way::Up), Select(Way::Down)]),
        Group("Crosshair", &[Aim(Way::Left), Aim(Way::Right), Aim(Way::Up), Aim(Way::Down), Place]),
    ]),
    ("View", &[
        Group("Family", &FAMILIES), Line,
        One(Home), One(FitAnchors), One(ZoomToAnchor), One(Back),
        One(ZoomIn), One(ZoomOut), One(Show(Drawer::GoTo)), Line,
        One(Band), One(Inset), One(Chromatic), Line, One(CloseUp), One(FullPreview), One(FullScreen), One(Projector), Line,
        One(Flip), One(Cosine), One(Light),
    ]),
    ("Play", &[
        One(PlayPause), One(Rewind), One(Audition),
        Group("Correct the song", &[
            Retime(Retiming::Halve), Retime(Retiming::Double), Retime(Retiming::BarsEarlier), Retime(Retiming::BarsLater),
            OpenLabels, ExportLabels, UndoCorrections,
        ]),
        Line,
        Group("Player", &[PlayAs(Player::Atlas), PlayAs(Player::Orbit), PlayAs(Player::Jukebox)]), One(Pulse), One(Response), One(Mute),
    ]),
    ("Help", &[One(Palette), One(Shortcuts), One(About)]),
];

impl Item {
    pub fn commands(&self) -> &[Command] {
        match self {
            One(command) => std::slice::from_ref(command),
            Group(_, commands) => commands,
            Self::Recent | Line => &[],
        }
    }
}

pub struct Description {
    pub label: &'static str,
    pub tip: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        MENUS.iter().flat_map(|(_, items)| items.iter().flat_map(Item::commands)).copied()
    }

    pub fn describe(self) -> Description {
        let with = |modifiers: Modifiers| move |key: Key| Some(KeyboardShortcut::new(modifiers, key));
        let [plain, shift, ctrl, ctrl_shift] =
            [Modifiers::NONE, Modifiers::SHIFT, Modifiers::COMMAND, Modifiers::COMMAND | Modifiers::SHIFT]
                .map(with);
        let (label, tip, shortcut) = match self {
            New => ("New", "Start an empty preset", ctrl(Key::N)),
            Open => ("Open…", "Open a preset in any form, a song, a picture or a palette", ctrl(Key::O)),
            OpenSong => (
                "Open a song…",
                "Play the preset to a recording, a MIDI file or a lead sheet",
                ctrl_shift(Key::O),
            ),
            OpenShipped(shipped) => (shipped.title, shipped.about, None),
            Save => ("Save", "Save the preset as JSON", ctrl(Key::S)),
            SaveAs => ("Save as…", "Save the preset under another name", ctrl_shift(Key::S)),
            TypePaths => (
                "Type file names",
                "Ask for a file's place and name in a field, for where no file dialog appears",
                None,
            ),
            Export(Target::Data(Format::Jukebox)) => {
                ("Jukebox map…", "Export twelve notes for Fractured Jukebox", None)
            }
            Export(Target::Data(Format::JukeboxConsole)) => (
                "Jukebox console script…",
                "Export JavaScript that adds the preset to Fractured Jukebox",
                ctrl(Key::E),
            ),
            Export(Target::Data(Format::Degrees)) => {
                ("Degree map…", "Export one anchor for each degree", None)
            }
            Export(Target::Data(Format::TypeScript)) => {
                ("TypeScript…", "Export every anchor as a typed constant", None)
            }
            Export(Target::Data(Format::Csv)) => ("CSV…", "Export a table for a spreadsheet", None),
            Export(Target::Data(Format::Native)) => {
                ("Preset JSON…", "Export a copy of the whole preset", None)
            }
            Export(Target::Page) => {
                ("Web page…", "Export one file that plays the preset in any browser", None)
            }
            Export(Target::Isf) => {
                ("ISF shader…", "Export a shader that plays the preset in VJ software", None)
            }
            ExportSheet => ("Contact sheet…", "Export every anchor's picture and verdict as a PNG", None),
            ExportAnimation => (
                "Video or animation…",
                "Export what the preview plays as an MP4, a GIF or PNGs",
                ctrl_shift(Key::E),
            ),
            Quit => ("Quit", "Close the window", ctrl(Key::Q)),
            Undo => ("Undo", "Take back the last edit or correction", ctrl(Key::Z)),
            Redo => ("Redo", "Make the undone edit again", ctrl_shift(Key::Z)),
            Cut => ("Cut", "Copy the anchor as JSON and clear its cell", ctrl(Key::X)),
            Copy => ("Copy", "Copy the anchor as JSON", ctrl(Key::C)),
            Paste => ("Paste", "Paste an anchor or a c into the cell, or open a pasted preset", ctrl(Key::V)),
            CopyC => ("Copy c", "Copy c with every digit", plain(Key::C)),
            CopyAlongRow => {
                ("Copy along the row", "Give the anchor to every unlocked cell of its degree", ctrl(Key::R))
            }
            Clear => ("Clear", "Empty the cell", plain(Key::Delete)),
            Lock => ("Lock", "Keep the anchor when the preset is filled again", plain(Key::L)),
            Place => {
                ("Place at the crosshair", "Put the cell's anchor under the crosshair", plain(Key::Enter))
            }
            Snap => (
                "Snap",
                "Clicks and drags land on the nearest good place. Hold Shift to place exactly.",
                None,
            ),
            Improve => (
                "Improve",
                "Do the least that earns the tick: refit the picture, trace a path, or move to the nearest good place",
                plain(Key::I),
            ),
            ImproveAll => {
                ("Improve all", "Improve every anchor that has no tick and is not locked", shift(Key::I))
            }
            TraceAll => ("Trace all", "Give every anchor that is not locked a path", shift(Key::T)),
            FindCloseUps => (
                "Find close-ups",
                "Look for a close-up for each anchor that has none, and slow any that flashes",
                None,
            ),
            PlainOrbit => ("Use a plain orbit", "Drop the path, and let c circle", None),
            PlayAs(player) => (player.abilities().title, player.abilities().about, None),
            PlaceOutside => (
                "Place outside the landmark",
                "Put the anchor just outside the last landmark, where the probe passes",
                plain(Key::O),
            ),
            FitZoomAndExposure => (
                "Fit exposure and zoom",
                "Make the picture whole and bright all along its way",
                plain(Key::E),
            ),
            Show(Drawer::Gallery) => ("Gallery", "Sixty good shapes to choose from", plain(Key::S)),
            Show(Drawer::Style) => {
                ("Style", "Choose the look and the colours of the whole preset", plain(Key::P))
            }
            Show(Drawer::Variations) => ("Variations", "Good anchors round this one", plain(Key::V)),
            Show(Drawer::Fill) => {
                ("Fill", "Fill the preset with anchors that are good in a song", ctrl(Key::F))
            }
            Show(Drawer::Report) => {
                ("Report", "Failures, empty cells and cells that look alike", plain(Key::R))
            }
            Show(Drawer::Checks) => (
                "Settings of the checks",
                "What a good frame is, the probe's radius and the audit's limits",
                None,
            ),
            Show(Drawer::GoTo) => ("Go to", "Find a landmark by name, fraction, period or c", plain(Key::G)),
            Show(Drawer::Shape) => ("Shape", "The pseudo-Kleinian shape, its animation and its camera", None),
            NextEmpty => {
                ("Next empty cell", "Select the next cell to fill, the key's own triads first", plain(Key::N))
            }
            Select(way) => {
                let (key, label, _) = way.describe();
                (label, "Move through the grid", plain(key))
            }
            Aim(way) => {
                let (key, _, label) = way.describe();
                (label, "Hover over the atlas by keyboard", shift(key))
            }
            ShowFamily(family) => (family.facts().title, "Show this family on the atlas", None),
            NextFamily => ("Next family", "Show the next family's locus", plain(Key::PageDown)),
            PreviousFamily => ("Previous family", "Show the previous family's locus", plain(Key::PageUp)),
            Home => ("Home", "Show the whole locus", plain(Key::H)),
            FitAnchors => ("Fit anchors", "Show every anchor of this family", shift(Key::H)),
            ZoomToAnchor => {
                ("Zoom to the anchor", "Show the orbit, its handles and the probe magnified", plain(Key::Z))
            }
            Back => ("Back", "Return to the last view", plain(Key::B)),
            ZoomIn => ("Zoom in", "Magnify the atlas", plain(Key::Plus)),
            ZoomOut => ("Zoom out", "Show more of the atlas", plain(Key::Minus)),
            Band => ("The band", "Tint the places that are good in a song and pass the probe", plain(Key::W)),
            Inset => ("Inset", "Show the selected anchor magnified, in a corner of the atlas", None),
            CloseUp => {
                ("Close-up", "Show each anchor's close-up, in place of its whole figure", plain(Key::X))
            }
            FullPreview => ("Full preview", "Let the preview fill the window", plain(Key::F)),
            FullScreen => (
                "Full screen",
                "Play on the whole screen, with nothing but the picture",
                if cfg!(target_os = "macos") { ctrl_shift(Key::F) } else { plain(Key::F11) },
            ),
            Projector => {
                ("Projector window", "Show the picture in a window of its own, and go on editing", None)
            }
            Chromatic => ("Chromatic rows", "Show the five rows for roots outside the scale", None),
            Flip => (
                "Imaginary axis down",
                "Flip the atlas and the preview, as Fractured Jukebox draws them",
                None,
            ),
            Cosine => ("Cosine palettes", "Colour with cosine palettes instead of gradients", None),
            Light => ("Light theme", "Use light panels", None),
            PlayPause => ("Play", "Play or pause the preview", plain(Key::Space)),
            Rewind => ("Reset", "Return to the first beat", plain(Key::Home)),
            Audition => ("Audition", "Play the preset against a progression or a song", plain(Key::A)),
            Pulse => (
                "Pulse motion",
                "The preset's orbits go out and back on each beat, instead of circling",
                None,
            ),
            Response => {
                ("Tension response", "Let tension drive a plain orbit's size, the zoom and the light", None)
            }
            Mute => ("Mute", "Silence the audition", plain(Key::M)),
            Retime(Retiming::Halve) => ("Halve the tempo", "For a picture that beats twice too fast", None),
            Retime(Retiming::Double) => {
                ("Double the tempo", "For a picture that misses every other beat", None)
            }
            Retime(Retiming::BarsEarlier) => ("Bar lines earlier", "Start every bar one beat sooner", None),
            Retime(Retiming::BarsLater) => ("Bar lines later", "Start every bar one beat later", None),
            OpenLabels => {
                ("Import chords…", "Take the song's chords from another analyser's .lab file", None)
            }
            ExportLabels => ("Export chords…", "Write the song's chords as a .lab file", None),
            UndoCorrections => {
                ("Undo all corrections", "Go back to the beats and chords that were heard", None)
            }
            Palette => ("Find a command…", "Search every command", ctrl(Key::K)),
            Shortcuts => ("Shortcuts", "List the keys and gestures", plain(Key::F1)),
            About => ("About", "The version, the licences, and the details for a bug report", None),
        };
        Description { label, tip, shortcut }
    }

    /// The command for a key, or for another that people press to mean the same.
    pub fn for_key(key: Key, modifiers: Modifiers) -> Option<Self> {
        let (key, modifiers) = match key {
            // macOS keeps F11 for itself. Both keys work wherever they arrive.
            Key::F11 if modifiers.is_none() => return Some(FullScreen),
            Key::F if modifiers.matches_exact(Modifiers::COMMAND | Modifiers::SHIFT) => {
                return Some(FullScreen);
            }
            // Layouts differ in whether these need Shift.
            Key::Equals | Key::Plus => (Key::Plus, Modifiers { shift: false, ..modifiers }),
            Key::Backspace => (Key::Delete, modifiers),
            Key::Y if modifiers.command => (Key::Z, Modifiers { shift: true, ..modifiers }),
            _ => (key, modifiers),
        };
        let matches = |shortcut: KeyboardShortcut| {
            shortcut.logical_key == key && modifiers.matches_exact(shortcut.modifiers)
        };
        Self::all().find(|command| command.describe().shortcut.is_some_and(matches))
    }

    /// Whether it may be run while the picture hides the preset, which must not be edited unseen.
    pub fn suits_a_show(self) -> bool {
        matches!(self, FullScreen | CloseUp | PlayPause | Rewind | Mute | Quit)
    }

    pub fn keys(self, context: &egui::Context) -> String {
        self.describe().shortcut.map(|shortcut| context.format_shortcut(&shortcut)).unwrap_or_default()
    }

    /// The tooltip, with the shortcut.
    pub fn hint(self, context: &egui::Context) -> String {
        let tip = self.describe().tip;
        let keys = self.keys(context);
        if keys.is_empty() { tip.into() } else { format!("{tip}  ({keys})") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_commands_share_a_label_or_a_shortcut() {
        for command in Command::all() {
            let Description { label, shortcut, .. } = command.describe();
            assert_eq!(Command::all().filter(|other| other.describe().label == label).count(), 1, "{label}");
            assert!(
                shortcut
                    .is_none_or(|keys| Command::for_key(keys.logical_key, keys.modifiers) == Some(command)),
                "{label}"
            );
        }
    }

    #[test]
    fn the_full_screen_has_a_key_that_macos_leaves_free() {
        assert_eq!(Command::for_key(Key::F, Modifiers::COMMAND | Modifiers::SHIFT), Some(FullScreen));
        assert_eq!(Command::for_key(Key::F11, Modifiers::NONE), Some(FullScreen));
    }

    #[test]
    fn every_format_and_shipped_preset_is_in_a_menu() {
        let wanted = Target::all().map(Export).chain(Shipped::ALL.map(OpenShipped));
        wanted.for_each(|wanted| assert!(Command::all().any(|command| command == wanted), "{wanted:?}"));
    }
}
