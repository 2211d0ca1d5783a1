module
public import Bachmann.Check.Summary

/-!
# Fast rules and premises of codes

`Next` serves as its own `Value`: its fields are evaluated.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

/-- A `Step` whose premises are evaluated. -/
structure Next where
  rule : Rule
  premise : Term Ordinal → Value Code

def Next.of (s : Step) : Next := ⟨s.rule, fun a => ⟨s.premise a⟩⟩

/-- The same rule, with the function symbol `f` before each premise. -/
def Next.under (r : Rule) (premise : Term Ordinal → Value Code) (f : Code → Code) : Next :=
  ⟨r, fun a => (premise a).rec fun Q => ⟨f Q⟩⟩

variable [S : Settings]

def premiseP (σ : List (Term Ordinal)) (a : Term Ordinal) : Value Code :=
  (append σ [a]).rec fun τ => (place τ).rec ⟨.P []⟩ (fun _ _ _ _ => ⟨.P τ⟩) fun _ => ⟨.P τ⟩

def nextP (σ : List (Term Ordinal)) : Next := (ruleAt (place σ)).rec fun r => ⟨r, premiseP σ⟩

def invertedRule (φ : Formula Ordinal) (a : Term Ordinal) (r : Rule) : Value Rule :=
  r.rec (fun Δ => normalRule (.truth (Δ.map fun ψ => (sameFormula ψ φ).rec ψ (inst a φ).get)))
    (fun ψ => (sameFormula ψ φ).rec ⟨r⟩ ⟨.rep a⟩) (fun _ _ => ⟨r⟩) (fun _ => ⟨r⟩) (fun _ => ⟨r⟩)
    fun _ => ⟨r⟩

def nextI (φ : Formula Ordinal) (a : Term Ordinal) (_ : Code) (Q : Next) : Next :=
  Q.rec fun r n => (invertedRule φ a r).rec fun r => .under r n (.I φ a)

/-- The witness of `r`, if it introduces ¬φ. -/
def introduced (φ : Formula Ordinal) (r : Rule) : Option (Term Ordinal) :=
  r.rec (fun _ => none) (fun _ => none)
    (fun ψ b => (neg φ).rec fun χ => (sameFormula ψ χ).rec none (some b))
    (fun _ => none) (fun _ => none) fun _ => none

def nextR (φ : Formula Ordinal) (_ Q₁ : Code) (Q₀ _ : Next) : Next :=
  Q₀.rec fun r n => (introduced φ r).rec (.under r n (.R φ · Q₁)) fun b => (inst b φ).rec fun ψ =>
    ⟨.cut ψ, fun a => a.isOne.rec ((n a).rec fun Q => ⟨.R φ Q Q₁⟩) ⟨.I φ b Q₁⟩⟩

/-- The formula of `r`, if it is a cut of rank at least 2. -/
def highCut (r : Rule) : Option (Formula Ordinal) :=
  r.rec (fun _ => none) (fun _ => none) (fun _ _ => none)
    (fun φ => (Nat.ble 2 (rank φ)).rec none (some φ)) (fun _ => none) fun _ => none

def reduceCut (φ : Formula Ordinal) (n : Term Ordinal → Value Code) (_ : Term Ordinal) : Value Code :=
  (n zero).rec fun Q₀ => (n one).rec fun Q₁ =>
    (isConj φ).rec ((neg φ).rec fun ψ => ⟨.R ψ (.E Q₁) (.E Q₀)⟩) ⟨.R φ (.E Q₀) (.E Q₁)⟩

def nextE (_ : Code) (Q : Next) : Next :=
  Q.rec fun r n => (highCut r).rec (.under r n .E) fun φ => ⟨.rep zero, reduceCut φ n⟩

def boundTwice (φ : Formula Ordinal) (γ : Ordinal) (b : Term Ordinal) (Q : Value Code) : Value Code :=
  (inst b φ).rec fun ψ => Q.rec fun Q => ⟨.B ψ γ (.B φ γ Q)⟩

def boundedNext (φ : Formula Ordinal) (γ : Ordinal) (r : Rule) (n : Term Ordinal → Value Code) : Next :=
  let otherwise : Next := .under r n (.B φ γ)
  r.rec (fun _ => otherwise)
    (fun ψ => (sameFormula ψ φ).rec otherwise <| (relativize γ φ).rec fun χ =>
      ⟨.conj χ, fun a => (index φ a).rec ((n a).rec fun Q => ⟨.B φ γ Q⟩) (boundTwice φ γ a (n a))⟩)
    (fun ψ b => (sameFormula ψ φ).rec otherwise <| (relativize γ φ).rec fun χ =>
      ⟨.disj χ b, fun a => boundTwice φ γ b (n a)⟩)
    (fun _ => otherwise) (fun _ => otherwise) fun _ => otherwise

section
variable [Witnesses]

def nextB (φ : Formula Ordinal) (γ : Ordinal) (code : Code) (Q : Next) : Next :=
  ((lacks .disj φ).rec ((summary code).rec fun _ o _ _ _ _ => isBounded φ γ o) true : Bool).rec Q
    (Q.rec (boundedNext φ γ))

/-- The collapse of a cut on `φ`, whose premise `i` has the Σ-formula `sigma` and whose other premise
has `pi`. `isSigma` recognises `i`. -/
def collapsedCut (t : Ordinal) (n : Term Ordinal → Value Code) (φ sigma pi : Formula Ordinal)
    (i : Term Ordinal) (isSigma : Term Ordinal → Bool) : Next :=
  (raisedBy t (n i)).rec fun s => (relativize s.thetabar φ).rec fun ψ =>
    ⟨.cut ψ, fun a => (isSigma a).rec ((n a).rec fun Q => ⟨.C s (.B pi s.thetabar Q)⟩)
      ((n i).rec fun Q => ⟨.B sigma s.thetabar (.C t Q)⟩)⟩

def collapsedNext (t : Ordinal) (code : Code) (r : Rule) (n : Term Ordinal → Value Code) : Next :=
  let otherwise : Next := .under r n (.C t)
  r.rec (fun _ => ⟨r, fun _ => ⟨code⟩⟩) (fun _ => otherwise) (fun _ _ => otherwise)
    (fun φ => (neg φ).rec fun ψ => (isConj φ).rec (collapsedCut t n φ φ ψ one Term.isOne)
      (collapsedCut t n φ ψ φ zero Term.isZero))
    (fun φ => (raisedBy t (n zero)).rec fun s => (normal φ.reflected).rec fun ψ =>
      .under (.disj φ (.stage s.thetabar)) n fun Q => .B ψ s.thetabar (.C t Q))
    fun _ => otherwise

def nextC (t : Ordinal) (code : Code) (Q : Next) : Next :=
  (isCollapsing t code (summary code)).rec Q (Q.rec (collapsedNext t code))

def next (Q : Code) : Next := Q.rec nextP nextI nextR nextE nextB nextC

end

attribute [local simp] Next.of Next.under zero_eq one_eq

theorem nextP_eq (σ : List (Term Ordinal)) : nextP σ = .of (Basic.step σ) := by
  simp only [nextP, place_eq, ruleAt_eq, Next.of, Basic.step, Next.mk.injEq, true_and]
  funext a
  simp only [premiseP, append_eq, place_eq]
  rcases Position.locate (σ ++ [a]) with _ | _ | _ <;> rfl

omit S in
theorem nextI_eq (φ a code Q) : nextI φ a code (.of Q) = .of (Inversion.step φ a Q) := by
  obtain ⟨r, n⟩ := Q
  cases r <;> simp [nextI, invertedRule, Inversion.step]
  split <;> rfl

omit S in
theorem nextR_eq (φ code Q₁ Q₀ s) : nextR φ code Q₁ (.of Q₀) s = .of (Reduction.step φ Q₀ Q₁) := by
  obtain ⟨r, n⟩ := Q₀
  cases r with
  | disj ψ b =>
    by_cases h : ψ = φ.neg <;> simp [nextR, introduced, Reduction.step, h]
    funext a; split <;> rfl
  | _ => rfl

theorem nextE_eq (code Q) : nextE code (.of Q) = .of (Elimination.step Q) := by
  obtain ⟨r, n⟩ := Q
  cases r with
  | cut φ =>
    by_cases h : 2 ≤ φ.rank <;> simp [nextE, highCut, Elimination.step, h]
    funext a; simp [reduceCut]; split <;> rfl
  | _ => rfl

theorem boundedNext_eq (φ γ) (Q : Step) :
    boundedNext φ γ Q.rule (Next.of Q).premise = .of (Boundedness.step φ γ Q) := by
  obtain ⟨r, n⟩ := Q
  cases r with
  | conj ψ =>
    by_cases h : ψ = φ <;> simp [boundedNext, Boundedness.step, boundTwice, h]
    funext a; split <;> rfl
  | disj ψ b => by_cases h : ψ = φ <;> simp [boundedNext, Boundedness.step, boundTwice, h]
  | _ => rfl

variable [Witnesses]

theorem collapsedNext_eq (t code) (Q : Step) :
    collapsedNext t code Q.rule (Next.of Q).premise = .of (Collapsing.step Code.height t code Q) := by
  obtain ⟨r, n⟩ := Q
  cases r with
  | cut φ =>
    cases h : φ.kind <;> simp [collapsedNext, collapsedCut, Collapsing.step, h] <;>
      funext a <;> split <;> rfl
  | refl φ => simp [collapsedNext, Collapsing.step]
  | _ => rfl

theorem next_eq (Q : Code) : next Q = .of Q.step := by
  induction Q with
  | P σ => exact nextP_eq σ
  | I φ a Q ih => exact (congrArg (nextI φ a Q) ih).trans (nextI_eq ..)
  | R φ Q₀ Q₁ ih => exact (congrArg (nextR φ Q₀ Q₁ · (next Q₁)) ih).trans (nextR_eq ..)
  | E Q ih => exact (congrArg (nextE Q) ih).trans (nextE_eq ..)
  | B φ γ Q ih =>
    change nextB φ γ Q (next Q) = _
    have : either (lacks .disj φ) (isBounded φ γ (summary Q).height) = Boundedness.intended φ γ Q.labels := by
      simp [(summary_sound Q).isBounded, Boundedness.intended]
    rw [nextB, ← either, this]
    simp only [ih, bool_rec, Code.step]
    split
    · exact boundedNext_eq ..
    · rfl
  | C t Q ih =>
    change nextC t Q (next Q) = _
    simp only [nextC, ih, (summary_sound Q).isCollapsing, bool_rec, Code.step]
    split
    · exact collapsedNext_eq ..
    · rfl

def rule (Q : Code) : Value Rule := (next Q).rec fun r _ => ⟨r⟩

def premise (Q : Code) (a : Term Ordinal) : Value Code := (next Q).rec fun _ n => (normalTerm a).rec n

@[simp] theorem rule_eq (Q : Code) : rule Q = ⟨Q.rule⟩ := by simp [rule, next_eq]

@[simp] theorem premise_eq (Q : Code) (a : Term Ordinal) : premise Q a = ⟨Q.premise a⟩ := by
  simp [premise, next_eq]

def follow (σ : List (Term Ordinal)) : Code → Value Code :=
  σ.rec Value.mk fun a _ rest Q => (premise Q a).rec rest

@[simp] theorem follow_eq (σ : List (Term Ordinal)) (Q : Code) : follow σ Q = ⟨Q.follow σ⟩ := by
  induction σ generalizing Q with
  | nil => rfl
  | cons a σ ih => change follow σ (premise Q a).get = _; rw [ih, premise_eq]; rfl

end Bachmann.Check
