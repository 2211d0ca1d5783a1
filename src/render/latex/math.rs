//! Marks and text as LaTeX that pdflatex reads, with an estimate of the room that they take.

use crate::render::notation::{Mark, THETA_BAR};

/// Widths in points at the document's size, on the generous side.
const GLYPH: f32 = 6.2;
const BRACKET: f32 = 4.4;
const OPERATOR: f32 = 13.4;
/// The sizes of a script and of any script within one.
const SCRIPT_SCALES: [f32; 3] = [1.0, 0.74, 0.64];
/// A long numeral or name may break after this many characters.
const UNBROKEN: usize = 12;

const SYMBOLS: &str = "ω omega Ω Omega ϑ vartheta ε varepsilon 𝔈 mathfrak{E} ∈ in ∉ notin ≠ neq \
    ≤ leq ≥ geq ∧ land ∨ lor ⋀ bigwedge ⋁ bigvee ¬ lnot → to ∀ forall ∃ exists ⟨ langle ⟩ rangle \
    ∅ emptyset · cdot × times ∣ mid … ldots ⊢ vdash α alpha β beta γ gamma δ delta ϵ epsilon \
    ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma \
    τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi \
    Σ Sigma Υ Upsilon Φ Phi Ψ Psi ℰ mathcal{E} ℐ mathcal{I} 𝒞 mathcal{C} ℬ mathcal{B} \
    ℛ mathcal{R}";

/// What sets `symbol` in mathematics, if it is not ASCII.
fn command(symbol: &str) -> Option<String> {
    if symbol == THETA_BAR {
        return Some("\\bar\\vartheta".into());
    }
    let mut table = SYMBOLS.split(' ').skip_while(|&entry| entry != symbol || entry.is_ascii());
    table.nth(1).map(|name| format!("\\{name}"))
}

/// Any text, for the typewriter font. A character that pdflatex lacks is given by its number.
pub(super) fn text(text: &str) -> String {
    let mut out = String::new();
    let mut unbroken = 0;
    for c in text.replace(THETA_BAR, "thetabar").chars() {
        let start = out.len();
        match c {
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' => {
                out += &format!("\\symbol{{{}}}", u32::from(c));
            }
            ' '..='~' => out.push(c),
            'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => out.push(c),
            '₀'..='₉' => out += &format!("\\textsubscript{{{}}}", u32::from(c) - 0x2080),
            _ => {
                let known = command(c.encode_utf8(&mut [0; 4])).map(|name| format!("${name}$"));
                out += &known.unwrap_or_else(|| format!("[U+{:04X}]", u32::from(c)));
            }
        }
        unbroken = if c == ' ' { 0 } else { unbroken + out.len() - start };
        if unbroken > 3 * UNBROKEN {
            out += "\\allowbreak%\n";
            unbroken = 0;
        }
    }
    out
}

/// Mathematics without its dollar signs.
#[derive(Default)]
pub(super) struct Math {
    pub(super) code: String,
    /// In points, if it is set on one line.
    pub(super) width: f32,
    /// How deeply its scripts are nested.
    pub(super) levels: usize,
    /// Within how many scripts the next mark stands.
    level: usize,
}

impl Math {
    pub(super) fn of(marks: &[Mark]) -> Self {
        let mut math = Math::default();
        math.marks(marks);
        math
    }

    pub(super) fn raw(&mut self, code: &str, width: f32) {
        self.code.push_str(code);
        self.width += width * SCRIPT_SCALES[self.level.min(2)];
        // TeX reads its input by lines of bounded length.
        if code.ends_with(' ') && self.code.len() - self.code.rfind('\n').unwrap_or(0) > 100 {
            self.code.pop();
            self.code.push('\n');
        }
    }

    fn symbol(&mut self, symbol: &str, width: f32) {
        match symbol {
            "{" | "}" => self.raw(&format!("\\{symbol}"), width),
            "′" => self.raw("'", width),
            "⋀" | "⋁" => {
                let name = command(symbol).unwrap_or_default();
                self.raw(&format!("{{\\textstyle{name}}}"), 1.5 * GLYPH);
            }
            _ => self.raw(&command(symbol).map_or(symbol.into(), |name| name + " "), width),
        }
    }

    /// Text that may be long, in pieces between which a line may break.
    fn pieces(&mut self, whole: &str, set: impl Fn(&str) -> (String, usize)) {
        let characters: Vec<_> = whole.chars().collect();
        for (i, piece) in characters.chunks(UNBROKEN).enumerate() {
            if i > 0 {
                self.raw("\\allowbreak ", 0.0);
            }
            let (code, glyphs) = set(&piece.iter().collect::<String>());
            self.raw(&code, GLYPH * glyphs as f32);
        }
    }

    pub(super) fn marks(&mut self, marks: &[Mark]) {
        for mark in marks {
            match mark {
                Mark::Symbol(symbol) => {
                    let narrow = "()⟨⟩.′".contains(symbol);
                    self.symbol(symbol, if narrow { BRACKET } else { 1.1 * GLYPH });
                }
                Mark::Operator(symbol) => self.symbol(symbol, OPERATOR),
                Mark::Comma => self.raw(",\\allowbreak ", BRACKET),
                Mark::Gap => self.raw("\\,\\allowbreak ", 1.7),
                Mark::Number(digits) => self.pieces(digits, |piece| (piece.into(), piece.len())),
                Mark::Letter(letter) => self.raw(letter, GLYPH),
                Mark::Word(word) => {
                    self.raw(&format!("\\mathrm{{{word}}}"), GLYPH * word.len() as f32);
                }
                Mark::User(name) => self.pieces(name, |piece| {
                    let glyphs = piece.chars().map(|c| if c < '\u{400}' { 1 } else { 8 }).sum();
                    (format!("\\texttt{{{}}}", text(piece)), glyphs)
                }),
                Mark::Abbreviation(name, _) => self.marks(name),
                Mark::Below(inner) | Mark::Above(inner) => {
                    self.raw(if matches!(mark, Mark::Below(_)) { "_{" } else { "^{" }, 0.5);
                    self.level += 1;
                    self.levels = self.levels.max(self.level);
                    self.marks(inner);
                    self.level -= 1;
                    self.raw("}", 0.0);
                }
            }
        }
    }
}
