module
public import Bachmann.Spec.Equality
public import Bachmann.Spec.Search

/-!
# The ordinal terms and the operators H (§5, 8.1)

The terms are ε(S)_α, where α is the set of terms below Ω, and `thetabar s` is the value ϑ̄(s) of 5.14.
So α is a linear order with a collapse. It is not claimed to be well-founded.
-/

@[expose] public noncomputable section
namespace Bachmann
namespace Ordinal

/-- The ε-numbers: `Omega`, `eps γ`, `thetabar s` and `Eps σ`. -/
def isEpsilon : Ordinal → Bool
  | sum _ => false
  | _ => true

/-- The exponents of the Cantor normal form. An ε-number is its own exponent. -/
def exponents : Ordinal → List Ordinal
  | sum l => l
  | s => [s]

/-- ω⟨s₀, …⟩, as in the proof of 5.13. -/
def ofExponents : List Ordinal → Ordinal
  | [s] => if s.isEpsilon then s else sum [s]
  | l => sum l

def ofNat (n : Nat) : Ordinal := sum (List.replicate n (sum []))

instance {n : Nat} : OfNat Ordinal n := ⟨ofNat n⟩

/-- ω^s (5.13). -/
def omegaPow (s : Ordinal) : Ordinal := ofExponents [s]

def omega : Ordinal := omegaPow 1

/-- ε_γ. Values of ϑ̄ are fixed points of it (5.12). -/
def epsilon : Ordinal → Ordinal
  | thetabar s => thetabar s
  | γ => eps γ

mutual
/-- The support (5.6, 5.16). -/
def supp : Ordinal → List Ordinal
  | sum l => suppSum l
  | Omega => []
  | eps γ => [γ]
  | thetabar s => [thetabar s]
  | Eps σ => pathSupp σ
def suppSum : List Ordinal → List Ordinal
  | [] => []
  | s :: l => supp s ++ suppSum l
end

variable [Settings]

/-- The clauses of the order (5.2, 5.15), where `cmp` compares smaller terms. -/
def cmpStep (cmp : Ordinal → Ordinal → Ordering) : Ordinal → Ordinal → Ordering
  | sum l, t => lexCmp cmp l t.exponents
  | s, sum m => lexCmp cmp [s] m
  | eps γ, eps δ => cmp γ δ
  | eps γ, thetabar t => cmp γ (thetabar t)
  | thetabar s, eps δ => cmp (thetabar s) δ
  | thetabar s, thetabar t =>
    match cmp s t with
    | .lt => if s.supp.all (cmp · (thetabar t) == .lt) then .lt else .gt
    | .eq => .eq
    | .gt => if t.supp.all (cmp · (thetabar s) == .lt) then .gt else .lt
  | Omega, Omega => .eq
  | Eps σ, Eps τ => pathCmp cmp σ τ
  | Eps _, _ => .gt
  | _, Eps _ => .lt
  | Omega, _ => .gt
  | _, Omega => .lt

def cmpAt : Nat → Ordinal → Ordinal → Ordering
  | 0, _, _ => .eq
  | n + 1, s, t => cmpStep (cmpAt n) s t

/-- The order. The sizes suffice for `cmp s t = cmpStep cmp s t` to hold. -/
def cmp (s t : Ordinal) : Ordering := cmpAt (s.size + t.size) s t

instance : LT Ordinal := ⟨fun s t => cmp s t = .lt⟩
instance : LE Ordinal := ⟨fun s t => cmp s t ≠ .gt⟩
instance : DecidableLT Ordinal := fun s t => inferInstanceAs (Decidable (cmp s t = .lt))
instance : DecidableLE Ordinal := fun s t => inferInstanceAs (Decidable (cmp s t ≠ .gt))

def max (s t : Ordinal) : Ordinal := if s ≤ t then t else s

/-- Addition (5.13). -/
def add (s t : Ordinal) : Ordinal :=
  match t.exponents with
  | [] => s
  | e :: l => ofExponents (s.exponents.takeWhile (e ≤ ·) ++ e :: l)

instance : Add Ordinal := ⟨add⟩

def mul (s t : Ordinal) : Ordinal :=
  match s.exponents with
  | [] => 0
  | d :: _ => t.exponents.foldr (fun e r => (if e.exponents.isEmpty then s else omegaPow (d + e)) + r) 0

instance : Mul Ordinal := ⟨mul⟩

/-- The terms of ε(S)_α (5.2). -/
inductive WF : Ordinal → Prop
  | sum {l} : (∀ s ∈ l, WF s) → l.Pairwise (fun s t => t ≤ s) → ofExponents l = sum l → WF (sum l)
  | Omega : WF Omega
  | eps {γ} : WF γ → γ < Omega → epsilon γ = eps γ → WF (eps γ)
  | thetabar {s} : WF s → WF (thetabar s)
  | Eps {σ} : (∀ γ ∈ pathSupp σ, WF γ) → (∀ γ ∈ pathSupp σ, γ < Omega) →
    Search.isNode cmp σ = true → WF (Eps σ)

/-- The elements of α. -/
def IsStage (γ : Ordinal) : Prop := γ.WF ∧ γ < Omega

/-- The collapse ϑ of 5.9: `s + 1` below Ω, and ϑ(Ω + s) = ϑ̄(s). -/
def theta (s : Ordinal) : Ordinal :=
  if s < Omega then s + 1 else
    match s.exponents with
    | Omega :: l => thetabar (ofExponents l)
    | _ => thetabar s

/-- `x ≤fin y` (§1). -/
def LeFin (x y : List Ordinal) : Prop := ∀ γ ∈ x, ∃ δ ∈ y, γ ≤ δ

end Ordinal

open Ordinal
variable [Settings]

/-- `H t x s` says that `s ∈ H_t(x)` (8.1). -/
inductive H (t : Ordinal) (x : List Ordinal) : Ordinal → Prop
  | base {s} : LeFin s.supp x → H t x s
  | collapse {s} : H t x s → s ≤ t → H t x (thetabar s)
  | closure {s} (y : List Ordinal) : (∀ δ ∈ y, H t x δ) → (∀ δ ∈ y, δ.IsStage) → LeFin s.supp y →
    H t x s

def inHAt (t : Ordinal) (x : List Ordinal) : Nat → Ordinal → Bool
  | 0, _ => false
  | n + 1, s =>
    match s with
    | thetabar r => x.any (thetabar r ≤ ·) || (r ≤ t && inHAt t x n r)
    | s => s.supp.all (inHAt t x n)

/-- Decides `H` on well-formed terms. The clauses of the collapsing operator use this form. -/
def inH (t : Ordinal) (x : List Ordinal) (s : Ordinal) : Bool := inHAt t x s.size s

/-- The elements of L_α. -/
def Term.WF (a : Term Ordinal) : Prop := a.wf Ordinal.cmp = true ∧ ∀ γ ∈ a.supp, γ.IsStage

/-- The closed L_α-formulas. -/
def Form.WF (φ : Formula Ordinal) : Prop := φ.closedAt 0 = true ∧ ∀ a ∈ φ.params, a.WF

/-- The height of a term in the proof of 3.14. A variable counts as the term 0. -/
def Arg.ht : Arg (Term Ordinal) → Ordinal
  | .term (.stage γ) | .term (.sep γ _) => Ordinal.omega * (1 + γ)
  | _ => 0

/-- ht (3.14), with Ω for ω·(1 + α). -/
def Form.ht : Formula Ordinal → Ordinal
  | .mem a b | .notMem a b => (a.ht + 6).max (b.ht + 1)
  | .eq a b | .ne a b => (a.ht.max b.ht).max 5 + 4
  | .junction _ φ ψ => (ht φ).max (ht ψ) + 1
  | .within _ b φ => b.ht.max (ht φ + 2)
  | .unbounded _ φ => Omega.max (ht φ + 1)

end Bachmann
