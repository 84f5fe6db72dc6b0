//! `pl0c-bench SCANNER LANGUAGE DEFINITIONS LIST`: answers as `harness.c` does, for the scanners written in Rust.

use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::runtime::{Batch, Kernel, Scanner};
use pl0c_scanner_gen::{Definitions, Limits, generate};
use std::hint::black_box;
use std::time::Instant;

// `bench/run` writes the logos lexers and the emitted scanners, and `scanner_named`, which chooses among them.
include!("../target/generated/scanners.rs");

/// Scans a text into arrays, and returns the number of tokens.
type Scan = fn(&str, &mut Arrays) -> usize;

/// Where a scanner that gives one token at a time puts them.
struct Arrays {
    kinds: Vec<u32>,
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl Arrays {
    #[inline(always)]
    fn fill(&mut self, tokens: impl Iterator<Item = (u32, u32, u32)>) -> usize {
        let room = self.kinds.len();
        let (kinds, starts, ends) = (&mut self.kinds[..room], &mut self.starts[..room], &mut self.ends[..room]);
        tokens.fold(0, |place, token| {
            (kinds[place], starts[place], ends[place]) = token;
            place + 1
        })
    }
}

/// Prints the nanoseconds of the best of three passes over the texts, after one that touches the memory.
fn time(texts: &[String], mut scan: impl FnMut(&str)) {
    let pass = |_| {
        let start = Instant::now();
        texts.iter().for_each(|text| scan(black_box(text)));
        start.elapsed().as_nanos()
    };
    println!("{}", (0..4).map(pass).skip(1).min().unwrap_or(0));
}

fn report<'a>(tokens: impl ExactSizeIterator<Item = (&'a str, u32, u32)>) {
    let count = tokens.len();
    let values = tokens.flat_map(|(kind, start, end)| kind.bytes().map(u32::from).chain([start, end]));
    println!("{count} {}", values.fold(0u64, |hash, value| (hash ^ u64::from(value)).wrapping_mul(0x100_0000_01b3)));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, scanner, language, definitions, list] = &Vec::from_iter(std::env::args())[..] else {
        return Err("run `bench/run`".into());
    };
    let texts: Vec<String> =
        std::fs::read_to_string(list)?.lines().map(std::fs::read_to_string).collect::<Result<_, _>>()?;
    if let Some((scan, kind_names)) = scanner_named(scanner, language) {
        let room = vec![0; texts.iter().map(String::len).max().unwrap_or(0)];
        let mut arrays = Arrays { kinds: room.clone(), starts: room.clone(), ends: room };
        time(&texts, |text| _ = black_box(scan(text, &mut arrays)));
        for text in &texts {
            let places = 0..scan(text, &mut arrays);
            report(places.map(|at| (kind_names[arrays.kinds[at] as usize], arrays.starts[at], arrays.ends[at])));
        }
        return Ok(());
    }

    let definitions = Definitions::from_tokens(&std::fs::read_to_string(definitions)?, &mut Diagnostics::keeping(0));
    let tables = generate(&definitions.ok_or("faulty definitions")?, Limits::default())?.tables;
    let kernel = Kernel::available().into_iter().find(|kernel| format!("{kernel:?}").eq_ignore_ascii_case(scanner));
    if kernel.is_none() && scanner != "library" {
        return Err(format!("this processor has no kernel `{scanner}`").into());
    }
    let scan = |text: &str, batch: &mut Batch| {
        let scanner = Scanner::new(&tables, text.as_bytes());
        let mut scanner = if let Some(kernel) = kernel { scanner.with_kernel(kernel) } else { scanner };
        batch.clear();
        while scanner.fill(batch) {}
    };
    let mut batch = Batch::default();
    time(&texts, |text| scan(text, &mut batch));
    for text in &texts {
        scan(text, &mut batch);
        report(batch.iter().map(|found| (tables.kind(found.tag), found.start, found.end)));
    }
    Ok(())
}
