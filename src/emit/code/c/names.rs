//! The names that C does not take as they are.

use crate::emit::code::names::Namespace;

/// The keywords of C and of C++, which may include the header too.
const KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char \
    char16_t char32_t char8_t class co_await co_return co_yield compl concept const const_cast \
    consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum \
    explicit export extern false float for friend goto if inline int long mutable namespace new \
    noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast \
    requires restrict return short signed sizeof static static_assert static_cast struct switch \
    template this thread_local throw true try typedef typeid typename typeof typeof_unqual union \
    unsigned using virtual void volatile wchar_t while xor xor_eq";

/// The macros of compilers and of the headers that are included.
const MACROS: &str = "DOMAIN FP_FAST_FMA FP_ILOGB0 FP_ILOGBNAN FP_INFINITE FP_NAN FP_NORMAL \
    FP_SUBNORMAL FP_ZERO HUGE HUGE_VAL HUGE_VALF HUGE_VALL INFINITY MATH_ERREXCEPT MATH_ERRNO \
    MAXFLOAT NAN NULL OVERFLOW PLOSS SING SNAN TLOSS UNDERFLOW errno i386 linux math_errhandling unix";

/// The constants of POSIX. One of them, `M_E`, is also the moment at E.
const CONSTANTS: &str = "M_1_PI M_2_PI M_2_SQRTPI M_E M_LN10 M_LN2 M_LOG10E M_LOG2E M_PI M_PI_2 \
    M_PI_4 M_SQRT1_2 M_SQRT2";

/// Each constant has a form for each of these types.
const SUFFIXES: [&str; 8] = ["", "f", "l", "f32", "f64", "f128", "f32x", "f64x"];

/// What the code itself uses.
const USED: &str = "atan cos exp fmax fmin isfinite log pow self sin sqrt table \
    flexure_atan_tail flexure_cos_tail flexure_elliptic flexure_exp_tail flexure_ln_tail \
    flexure_power_tail flexure_sin_tail flexure_sqrt_tail";

pub fn namespace() -> Namespace {
    Namespace::without(|name| {
        let has = |list: &str, name| list.split(' ').any(|word| word == name);
        let mut stems = SUFFIXES.iter().filter_map(|own| name.strip_suffix(own));
        [KEYWORDS, MACROS, USED].iter().any(|list| has(list, name))
            || stems.any(|stem| has(CONSTANTS, stem))
    })
}

/// C99 writes a letter outside ASCII by its number.
pub fn portable(name: &str) -> String {
    let letters = name.chars().map(|letter| match letter.is_ascii() {
        true => letter.to_string(),
        false => format!("\\u{:04x}", u32::from(letter)),
    });
    letters.collect()
}
