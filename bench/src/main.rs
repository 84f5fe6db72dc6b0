//! `pl0c-bench SCANNER LANGUAGE DEFINITIONS FILE`: speaks as `harness.c` does, for the scanners written in Rust.

use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::runtime::{Batch, Kernel, Scanner};
use pl0c_scanner_gen::{Definitions, Limits, generate};
use std::hint::black_box;
use std::time::Instant;

// `bench/run` writes the logos lexers and the emitted scanners, and the two functions that choose among them.
include!("../target/generated/scanners.rs");

/// Where a scanner that gives one token at a time puts them.
struct Arrays {
    kinds: Vec<u32>,
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl Arrays {
    #[inline(always)]
    fn put(&mut self, place: usize, kind: u32, start: u32, end: u32) -> usize {
        (self.kinds[place], self.starts[place], self.ends[place]) = (kind, start, end);
        place + 1
    }
}

/// The nanoseconds of the best of three scans, after one that touches the memory.
fn best_time(mut scan: impl FnMut()) -> u128 {
    let once = |_| {
        let start = Instant::now();
        scan();
        start.elapsed().as_nanos()
    };
    (0..4).map(once).skip(1).min().unwrap_or(0)
}

fn report<'a>(time: u128, tokens: impl ExactSizeIterator<Item = (&'a str, u32, u32)>) {
    let count = tokens.len();
    let values = tokens.flat_map(|(kind, start, end)| kind.bytes().map(u32::from).chain([start, end]));
    println!("{time} {count} {}", values.fold(0u64, |hash, value| (hash ^ u64::from(value)).wrapping_mul(0x100_0000_01b3)));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, scanner, language, definitions, file] = &Vec::from_iter(std::env::args())[..] else { return Err("run `bench/run`".into()) };
    let text = std::fs::read_to_string(file)?;
    if scanner == "copy" {
        let mut copy = vec![0; text.len()];
        report(best_time(|| black_box(&mut copy).copy_from_slice(text.as_bytes())), [].into_iter());
    } else if scanner == "logos" || scanner == "emitted" {
        let mut arrays = Arrays { kinds: vec![0; text.len()], starts: vec![0; text.len()], ends: vec![0; text.len()] };
        let (scan, mut found) = (if scanner == "logos" { scan_logos } else { scan_emitted }, (0, &[][..]));
        let time = best_time(|| found = scan(language, &text, &mut arrays));
        report(time, (0..found.0).map(|place| (found.1[arrays.kinds[place] as usize], arrays.starts[place], arrays.ends[place])));
    } else {
        let definitions = Definitions::from_tokens(&std::fs::read_to_string(definitions)?, &mut Diagnostics::keeping(0)).ok_or("faulty definitions")?;
        let tables = generate(&definitions, Limits::default())?.tables;
        let kernel = Kernel::available().into_iter().find(|kernel| format!("{kernel:?}").eq_ignore_ascii_case(scanner));
        let mut batch = Batch::default();
        let time = best_time(|| {
            let scanner = Scanner::new(&tables, text.as_bytes());
            let mut scanner = if let Some(kernel) = kernel { scanner.with_kernel(kernel) } else { scanner };
            batch.clear();
            while scanner.fill(&mut batch) {}
        });
        report(time, batch.iter().map(|found| (tables.kind(found.tag), found.start, found.end)));
    }
    Ok(())
}
