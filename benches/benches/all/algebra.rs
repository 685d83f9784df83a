//! The kernels of `dyadic`, `zmod`, `upoly`, `mpoly` and `prs`.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use dyadic::{BigInt, BigRational, Decimal, Interval};
use inputs::kernel::{ModularPair, fields};
use inputs::{Random, systems, univariate};
use mpoly::BPoly;
use prs::Sequence;
use zmod::{Crt, Field};

pub(crate) fn all(criterion: &mut Criterion) {
    let random = &mut Random::new(1);
    intervals(criterion, random);
    residues(criterion, random);
    one_variable(criterion, random);
    two_variables(criterion, random);
}

fn intervals(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("dyadic");
    for bits in [64, 4096] {
        let value = BigRational::new(random.bigint(bits), BigInt::from(3).pow(bits as u32 / 2));
        let interval = Interval::enclosing(&value, bits as i64);
        group.bench_function(format!("power/{bits}"), |b| {
            b.iter(|| black_box(&interval).pow(15, bits as u64));
        });
        group.bench_function(format!("decimal/{bits}"), |b| {
            b.iter(|| Decimal::round(black_box(&value), bits as u32 / 4));
        });
    }
}

fn residues(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("zmod");
    let pairs = [10, 40].map(|degree| (degree, systems::dense(random, degree, 8)));
    let factors: Vec<u64> = (0..1024).map(|_| random.word()).collect();
    for field in fields() {
        let mut values = factors[..64].to_vec();
        group.throughput(Throughput::Elements((values.len() * factors.len()) as u64));
        group.bench_function(format!("bare products/{}", field.path()), |b| {
            b.iter(|| field.scale(black_box(&mut values), &factors));
        });
        for (degree, pair) in &pairs {
            let pair = ModularPair::new(field, pair);
            group.throughput(Throughput::Elements(pair.products() as u64));
            group.bench_function(format!("resultant/{}/{degree}", field.path()), |b| {
                b.iter(|| black_box(&pair).resultant());
            });
        }
    }
    let crt = Crt::new(Field::all().take(Field::needed_for(4096)).collect());
    let images = crt.reduce(&random.bigints(100, 4096));
    group.throughput(Throughput::Elements(100));
    group.bench_function("remaindering/4096", |b| b.iter(|| crt.combine(black_box(&images))));
}

fn one_variable(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("upoly");
    for degree in [32, 512] {
        let [f, g, h] = [(); 3].map(|()| univariate::dense(random, degree, 128));
        let (fh, gh, one) = (&f * &h, &g * &h, BigInt::from(1));
        let with_square = &fh * &h;
        group.bench_function(format!("product/{degree}"), |b| b.iter(|| black_box(&f) * &g));
        group.bench_function(format!("Taylor shift/{degree}"), |b| {
            b.iter(|| black_box(&f).taylor_shift(&one));
        });
        group.bench_function(format!("gcd/{degree}"), |b| b.iter(|| black_box(&fh).gcd(&gh)));
        group.bench_function(format!("square-free/{degree}"), |b| {
            b.iter(|| black_box(&with_square).square_free_decomposition());
        });
    }
}

fn two_variables(criterion: &mut Criterion, random: &mut Random) {
    let [f, g] = systems::dense(random, 20, 8);
    let [p, q] = systems::dense(random, 6, 8);
    let (text, fp, fq) = (f.to_string(), &f * &p, &f * &q);
    let slope = BigRational::from_integer(3.into());
    criterion
        .bench_function("mpoly/parse/20", |b| b.iter(|| black_box(&text).parse::<BPoly>()))
        .bench_function("mpoly/shear/20", |b| b.iter(|| black_box(&f).shear(&slope)))
        .bench_function("mpoly/gcd/26", |b| b.iter(|| black_box(&fp).gcd(&fq)))
        .bench_function("prs/resultant/20", |b| b.iter(|| prs::resultant(black_box(&f), &g)))
        .bench_function("prs/subresultant sequence/6", |b| {
            b.iter(|| Sequence::subresultant(black_box(&p), &q));
        })
        .bench_function("prs/modular Sturm-Habicht/6", |b| {
            b.iter(|| Sequence::sturm_habicht_modular(black_box(&p), &q));
        });
}
