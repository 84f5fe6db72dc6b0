//! The machine against an evaluator that walks the tree, on seeded random programs.

mod programs;
mod walk;

use pl0c_lexer::{Lexicon, Word};
use pl0c_parser::{Checked, Options, Std, check};
use pl0c_pcode::{Code, Host, Snapshot};
use programs::Writer;
use std::collections::BTreeSet;

#[derive(Clone, Debug, Default)]
struct World<const TRACES: bool = false> {
    /// Last first.
    input: Vec<String>,
    output: Vec<String>,
}

impl<const TRACES: bool> Host for World<TRACES> {
    const TRACES: bool = TRACES;

    fn read_word(&mut self, _: &str) -> std::io::Result<Option<String>> {
        Ok(self.input.pop())
    }

    fn write_line(&mut self, line: &str) -> std::io::Result<()> {
        self.output.push(line.into());
        Ok(())
    }

    fn trace(&mut self, _: usize, stack: Snapshot) -> std::io::Result<()> {
        let newest = stack.frames().next().unwrap().places().last();
        assert!(newest.is_none_or(|place| !stack.describe(place).is_empty()));
        Ok(())
    }
}

fn checked(text: &str, std: Std) -> Checked {
    let mut options = Options::default();
    (options.std, options.record_uses) = (std, true);
    let mut program = check(text, &Lexicon::pl0(), options);
    assert!(program.diagnostics.error_count() == 0, "{text}\n{:?}", program.diagnostics.sorted());
    program
}

fn run<const TRACES: bool>(code: &Code, input: &[String]) -> (Option<&'static str>, Vec<String>) {
    let mut world = World::<TRACES> { input: input.into(), output: Vec::new() };
    (code.run(&mut world, Some(10_000_000)).unwrap().map(|fault| fault.code), world.output)
}

/// Returns the ways in which the programs ended.
fn compare(std: Std) -> BTreeSet<Option<&'static str>> {
    let (mut endings, mut finished) = (BTreeSet::new(), 0);
    for seed in 0..2000 {
        let mut writer = Writer::new(seed, std);
        let (text, input) = (writer.program(), writer.input());
        let program = checked(&text, std);
        let expected = walk::evaluate(&program.tree, program.root, &input);
        if expected.0 != Some(walk::OUT_OF_FUEL) {
            let code = Code::of(&program).unwrap();
            let found = if seed % 8 == 0 { run::<true>(&code, &input) } else { run::<false>(&code, &input) };
            assert_eq!(found, expected, "{text}\n{input:?}");
            finished += usize::from(found.0.is_none());
            endings.insert(found.0);
        }
    }
    assert!(finished > 400, "only {finished} programs ran to their end");
    endings
}

#[test]
fn core_programs_print_and_fail_as_on_the_evaluator() {
    assert_eq!(Vec::from_iter(compare(Std::Core).into_iter().flatten()), ["E0501", "E0502", "E0503"]);
}

#[test]
fn extended_programs_print_and_fail_as_on_the_evaluator() {
    let faults = Vec::from_iter(compare(Std::Extended).into_iter().flatten());
    assert_eq!(faults, ["E0501", "E0502", "E0503", "E0507", "E0508", "E0509"]);
}

#[test]
fn a_core_program_means_the_same_when_its_names_are_words_of_the_extended_language() {
    let lexicon = Lexicon::pl0();
    let mut words =
        Vec::from_iter(Word::ALL.iter().filter(|word| word.is_extended()).map(|&word| lexicon.word_spelling(word)));
    for seed in 0..2000 {
        fastrand::Rng::with_seed(seed).shuffle(&mut words);
        let rename =
            |piece| "a b c k p q".split(' ').position(|name| name == piece).map_or(piece, |place| words[place]);
        let original = Writer::new(seed, Std::Core).program();
        let text = Vec::from_iter(original.split(' ').map(rename)).join(" ");
        let [core, extended] = [Std::Core, Std::Extended].map(|std| checked(&text, std));
        let nodes = |program: &Checked| format!("{:?}", program.tree).split(" names: ").next().map(String::from);
        assert_eq!(nodes(&core), nodes(&extended), "{text}");
        let [plain, core, extended] =
            [&checked(&original, Std::Core), &core, &extended].map(|own| Code::of(own).unwrap());
        assert!(
            plain.instructions() == core.instructions() && core.instructions() == extended.instructions(),
            "{text}"
        );
    }
}
