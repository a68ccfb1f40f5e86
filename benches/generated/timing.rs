// The part of the timed program that is not generated.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 200;
const BEAMS: u32 = 4_000;

/// Checks that the two functions agree, then prints the best time of each over alternating rounds.
fn compare<B>(
    name: &str,
    beam: impl Fn(f64) -> B,
    generated: impl Fn(&B, f64) -> f64,
    plain: impl Fn(&B, f64) -> f64,
) {
    let shares = (0..BEAMS).map(|index| f64::from(index) / f64::from(BEAMS));
    let inputs: Vec<(B, f64)> = shares
        .map(|share| (beam(1.0 + share), 0.1 + 5.0 * share))
        .collect();
    for (beam, x) in &inputs {
        let (first, second) = (generated(beam, *x), plain(beam, *x));
        assert!((first - second).abs() <= 1e-9 * second.abs(), "{name}");
    }
    let (mut quick, mut slow) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..ROUNDS {
        quick = quick.min(nanoseconds(&inputs, &generated));
        slow = slow.min(nanoseconds(&inputs, &plain));
    }
    let ratio = slow / quick;
    println!("{name:<10} generated {quick:7.1} ns   plain {slow:7.1} ns   {ratio:.2} times as fast");
}

#[inline(never)]
fn nanoseconds<B>(inputs: &[(B, f64)], function: impl Fn(&B, f64) -> f64) -> f64 {
    let start = Instant::now();
    for (beam, x) in inputs {
        black_box(function(black_box(beam), *x));
    }
    start.elapsed().as_secs_f64() * 1e9 / f64::from(BEAMS)
}
