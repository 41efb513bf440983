use super::*;
use crate::song::Song;
use crate::testing::songs::{arranged, samples};
use crate::testing::wav::wav;
use crate::ui::command::Command;
use crate::ui::message::Message;

impl Curator {
    pub fn drop_a_recording(&mut self) {
        let sound = samples(&arranged("I IV V7 I vi ii V7 I", 120.0), 16_000);
        self.drop_file(self.write("Take 1.2.wav", wav(16_000, 1, 16, sound)));
        self.wait_for("Take 1.2.wav is in ");
    }

    fn song(&self) -> &Song {
        self.app().playback.song().unwrap()
    }
}

#[test]
fn a_dropped_recording_plays_and_its_corrections_outlast_the_window() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    assert!(curator.sees("C major, at 120 bpm") && curator.app().playback.is_playing);
    curator.window.get_by_label("Chord 2: IV").click_secondary();
    curator.click("Root D");
    curator.tap(Key::Escape);
    curator.click("Correct");
    curator.click("Halve the tempo");
    curator.click("Bar lines later");
    let corrected = curator.song().clone();

    let mut curator = Curator::at_home(curator.close());
    curator.drop_a_recording();
    assert!(curator.sees("at 60 bpm, as you corrected it") && curator.sees("Chord 2: II"));
    assert_eq!(curator.song(), &corrected);
    curator.click("Correct");
    curator.click("Undo all corrections");
    assert!(curator.sees("Chord 2: IV") && curator.song().bpm().round() == 120.0);
}

#[test]
fn corrections_and_edits_are_undone_in_one_order_and_named() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    let heard = curator.song().clone();
    curator.tap(Key::Delete);
    let edited = curator.preset();
    let chord = crate::song::correction::Correction::Chord(3.0, "Dm".parse().unwrap());
    curator.window.state_mut().receive(Message::Correct(chord));
    ["Correct", "Double the tempo"].into_iter().for_each(|name| curator.click(name));
    let corrected = curator.song().clone();
    curator.click("Undo all corrections");
    curator.tap(Key::A);
    ["Edit", "Undo dropping all corrections"].into_iter().for_each(|name| curator.click(name));
    assert_eq!(curator.song(), &corrected);

    for remark in ["Undid doubling the tempo", "Undid correcting a chord to Dm"] {
        curator.press(Modifiers::COMMAND, Key::Z);
        assert!(curator.sees(remark) && curator.preset() == edited, "{remark}");
    }
    assert!(curator.song() == &heard && curator.path("home/songs").read_dir().unwrap().count() == 0);
    curator.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert!(curator.sees("Redid correcting a chord") && curator.sees("Chord 2: ii"));

    curator.window.state_mut().receive(Message::PlayProgression("I V".into()));
    curator.press(Modifiers::COMMAND, Key::Z);
    assert!(curator.sees("Undid clearing C (I)") && curator.app().editor.next_undo().is_none());
}

#[test]
fn a_tempo_is_typed_or_tapped_and_a_metre_chosen() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    let has_tempo = |curator: &Curator, bpm: f64| (curator.song().bpm() - bpm).abs() < 1.5;
    curator.tap(Key::Escape);
    curator.click("Tempo");
    curator.enter("62");
    assert!(has_tempo(&curator, 60.0), "{}", curator.song().bpm());

    curator.click("Correct");
    for tap in 0..5 {
        curator.window.input_mut().time = Some(1000.0 + 0.51 * f64::from(tap));
        curator.click("Tap");
    }
    assert!(has_tempo(&curator, 60.0));
    curator.window.input_mut().time = None;
    curator.window.run_steps(50);
    assert!(has_tempo(&curator, 120.0), "{}", curator.song().bpm());
    curator.click("Beats in a bar: 3");
    assert_eq!(curator.song().metre(), 3);
    [Key::Z; 2].into_iter().for_each(|key| curator.press(Modifiers::COMMAND, key));
    assert!(curator.sees("Undid setting the tempo") && has_tempo(&curator, 60.0));
}

#[test]
fn the_smallest_window_keeps_the_corrections_in_the_music_menu() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    curator.window.set_size(egui::vec2(720.0, 480.0)).run_steps(2);
    curator.click("Music");
    curator.window.get_by_label_contains("Correct").click();
    curator.window.run_steps(2);
    curator.click("Beats in a bar: 3");
    assert_eq!(curator.song().metre(), 3);
}

#[test]
fn a_correction_can_still_be_undone_in_a_new_preset() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    ["Correct", "Halve the tempo"].into_iter().for_each(|name| curator.click(name));
    [Key::N, Key::Z].into_iter().for_each(|key| curator.press(Modifiers::COMMAND, key));
    assert!(curator.preset().is_empty() && curator.song().bpm().round() == 120.0);
}

#[test]
fn labels_need_a_song_and_a_damaged_song_leaves_the_last_one_playing() {
    let mut curator = Curator::new();
    let labels = curator.write("a.lab", "0 8 C:maj\n8 12 G:7\n12 16 C:maj\n");
    curator.drop_file(labels.clone());
    curator.wait_for("open that song first");
    curator.drop_a_recording();
    curator.drop_file(labels);
    curator.wait_for("Chord 2: V7");
    curator.drop_file(curator.write("cut.flac", "fLaC"));
    curator.wait_for("cut short");
    assert_eq!(curator.song().chords.len(), 3);
}

#[test]
fn a_songs_video_is_whole_by_default_and_named_after_it() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    curator.click("Video…");
    curator.wait_for("Take 1.2.wav, from the start: 16.0 seconds");
    curator.click("Export…");
    curator.wait_until(|curator| {
        let mut fields = curator.window.query_all_by_role(egui::Role::TextInput);
        fields.any(|field| field.value().is_some_and(|path| path.ends_with("Take 1.2-video.mp4")))
    });
}

#[test]
fn a_sections_shot_is_a_correction_and_a_clicked_section_is_the_clip() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    curator.tap(Key::Escape);
    curator.window.get_by_label("Section 1: A, wide").click_secondary();
    curator.click("Close-up");
    assert!(curator.sees("Section 1: A, close") && curator.app().playback.track().unwrap().is_corrected());
    curator.press(Modifiers::COMMAND, Key::Z);
    curator.click("Section 1: A, wide");
    curator.click("Video…");
    assert!(
        matches!(&curator.app().panels.dialog, Some(crate::ui::panels::dialog::Dialog::Animation(choices)) if choices.is_clip)
    );
}

#[test]
fn the_full_screen_plays_with_no_controls_pointer_or_edits() {
    let mut curator = Curator::new();
    let preset = curator.preset();
    curator.tap(Key::Space);
    curator.tap(Key::F11);
    assert!(curator.app().playback.is_playing && !curator.sees("Atlas") && !curator.sees("File"));
    assert_eq!(curator.window.output().platform_output.cursor_icon, egui::CursorIcon::None);
    curator.tap(Key::Delete);
    curator.send(Event::Paste("0.3+0.5i".into()));
    curator.tap(Key::Escape);
    assert!(curator.sees("Atlas") && curator.preset() == preset);
}

#[test]
fn an_anchor_that_is_only_tried_stays_off_the_projector() {
    let mut curator = Curator::new();
    curator.tap(Key::A);
    let tried = Anchor { c: Complex::new(9.0, 9.0), ..curator.anchor() };
    curator.window.state_mut().receive(Message::Run(Command::Projector));
    curator.window.state_mut().receive(Message::Try(tried));
    curator.window.step();
    let App { shown, panels, .. } = curator.app();
    assert!(
        shown.as_ref().unwrap().main.c.re > 5.0 && panels.projector.frames_at(0.0).unwrap().main.c.re < 5.0
    );
}

#[test]
fn the_projector_plays_on_while_the_main_window_is_not_drawn() {
    let mut curator = Curator::new();
    curator.tap(Key::A);
    curator.window.state_mut().receive(Message::Run(Command::Projector));
    curator.window.state_mut().receive(Message::Seek(0.0));
    curator.window.step();
    let now = curator.window.ctx.input(|input| input.time);
    let projector = &curator.app().panels.projector;
    let cells = [0.5, 2.5, 4.5].map(|later| projector.frames_at(now + later).unwrap().main.cell);
    assert_eq!(cells, ["I", "V", "vi"].map(crate::testing::cell));
}

#[test]
fn a_web_page_says_that_it_leaves_the_sound_behind() {
    let mut curator = Curator::new();
    curator.drop_a_recording();
    curator.window.state_mut().receive(Message::Run(Command::Export(crate::export::Target::Page)));
    curator.wait_for("without its sound");
    curator.tap(Key::Enter);
    curator.wait_for("type the path");
}
