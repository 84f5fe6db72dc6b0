//! Feeds a file to one of pl0c's commands, chosen by the first byte, so that each reader and renderer is fuzzed.
//! `fuzz/run` starts it.
#![no_main]

/// `FILE` is the fuzzed file, with this extension.
const COMMANDS: [(&str, &str); 16] = [
    ("pl0", "FILE --tokens --ast --symbols --pcode"),
    ("pl0", "FILE --std extended --fix"),
    ("pl0", "FILE --strict --ast --format json"),
    ("pl0", "FILE --std extended --ast --symbols --trace --max-steps 2000"),
    ("tokens", "scanner run FILE FILE --max-states 300"),
    ("tokens", "scanner show FILE --max-states 300"),
    ("l", "scanner run FILE FILE --max-states 300"),
    ("l", "scanner export FILE"),
    ("fa", "fa min FILE --steps --max-states 300"),
    ("fa", "fa show FILE --format svg"),
    ("fa", "fa regex FILE"),
    ("jff", "fa show FILE --format fa"),
    ("bnf", "grammar check FILE"),
    ("bnf", "grammar parse FILE aab --steps"),
    ("pda", "pda run FILE aabb --steps"),
    ("", "fa min --max-states 300 --"),
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, content)) = data.split_first() else { return };
    let (extension, command) = COMMANDS[usize::from(choice) % COMMANDS.len()];
    let file = std::env::temp_dir().join(format!("pl0c-fuzz-{}.{extension}", std::process::id())).display().to_string();
    let mut arguments: Vec<String> = format!("pl0c {command}").split(' ').map(|word| word.replace("FILE", &file)).collect();
    if extension.is_empty() {
        arguments.push(format!("({})", String::from_utf8_lossy(content)));
    } else {
        std::fs::write(&file, content).expect("the temporary folder is writable");
    }
    assert!(pl0c::run(arguments) <= 2);
});
