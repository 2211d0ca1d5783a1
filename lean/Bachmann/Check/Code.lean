module
public import Bachmann.Check.Position
public import Bachmann.Spec.Code

/-!
# Fast labels, rules and premises of codes

`Labels` and `Next` serve as their own `Value`: their fields are evaluated.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

/-- `Γ` without `φ`, followed by `rest`. -/
def withoutOnto (φ : Formula Ordinal) (rest Γ : List (Formula Ordinal)) :
    Value (List (Formula Ordinal)) :=
  Γ.rec ⟨rest⟩ fun ψ _ tail => tail.rec fun Δ => (sameFormula ψ φ).rec ⟨ψ :: Δ⟩ ⟨Δ⟩

@[simp] theorem withoutOnto_eq (φ : Formula Ordinal) (rest Γ : List (Formula Ordinal)) :
    withoutOnto φ rest Γ = ⟨without Γ φ ++ rest⟩ := by
  induction Γ with
  | nil => rfl
  | cons ψ Γ ih => by_cases h : ψ = φ <;> simp_all [withoutOnto, without]

/-- A `Step` whose premises are evaluated. -/
structure Next where
  rule : Rule
  premise : Term Ordinal → Value Code

def Next.of (s : Step) : Next := ⟨s.rule, fun a => ⟨s.premise a⟩⟩

/-- The same rule, with the function symbol `f` before each premise. -/
def Next.under (r : Rule) (premise : Term Ordinal → Value Code) (f : Code → Code) : Next :=
  ⟨r, fun a => (premise a).rec fun Q => ⟨f Q⟩⟩

abbrev zero : Term Ordinal := .elem (.nat (nat_lit 0))
abbrev one : Term Ordinal := .elem (.nat (nat_lit 1))

theorem zero_eq : zero = 0 := rfl
theorem one_eq : one = 1 := rfl

variable [S : Settings]

/-! ## Labels -/

def labelsP (σ : List (Term Ordinal)) : Labels :=
  (suppOfPath σ).rec fun x => (literal (Nat.add S.parameters 6)).rec fun d =>
    (place σ).rec ⟨[], .Eps [], d, .sum [], x⟩ (fun _ σ _ Δ => ⟨Δ, .Eps σ, d, .sum [], x⟩) fun D =>
      (normalSequent (Position.inAxiom D).sequent.reverse).rec fun Γ =>
        ⟨Γ, (Position.inAxiom D).height, d, .sum [], x⟩

def labelsI (φ : Formula Ordinal) (a : Term Ordinal) (_ : Code) (Q : Labels) : Labels :=
  Q.rec fun Γ o d h₀ h₁ => (inst a φ).rec fun ψ => (withoutOnto φ [] Γ).rec fun Γ =>
    (termSupp a).rec fun x => (append h₁ x).rec fun h₁ => ⟨ψ :: Γ, o, d, h₀, h₁⟩

def reduced (φ : Formula Ordinal) (Γ Δ : List (Formula Ordinal)) : Value (List (Formula Ordinal)) :=
  (neg φ).rec fun ψ => (withoutOnto φ [] Δ).rec fun Δ => withoutOnto ψ Δ Γ

def reducedRank (φ : Formula Ordinal) (d e : Nat) : Value Nat :=
  (natMax d e).rec fun d => (literal (rank φ)).rec (natMax d)

def labelsR (φ : Formula Ordinal) (_ _ : Code) (Q₀ Q₁ : Labels) : Labels :=
  Q₀.rec fun Γ o d h₀ h₁ => Q₁.rec fun Δ p e k₀ k₁ => (reduced φ Γ Δ).rec fun Γ =>
    (add p o).rec fun o => (reducedRank φ d e).rec fun d => (maxOf h₀ k₀).rec fun h₀ =>
      (append h₁ k₁).rec fun h₁ => ⟨Γ, o, d, h₀, h₁⟩

def loweredRank (d : Nat) : Value Nat := (natMax 2 (Nat.sub d 1)).rec literal

def labelsE (_ : Code) (Q : Labels) : Labels :=
  Q.rec fun Γ o d h₀ h₁ => (omegaPow o).rec fun o => (loweredRank d).rec fun d => ⟨Γ, o, d, h₀, h₁⟩

def bounds (φ : Formula Ordinal) (γ o : Ordinal) : Bool := either (lacks .disj φ) (le o γ)

def labelsB (φ : Formula Ordinal) (γ : Ordinal) (_ : Code) (Q : Labels) : Labels :=
  Q.rec fun Γ o d h₀ h₁ => (bounds φ γ o).rec ⟨Γ, o, d, h₀, γ :: h₁⟩ <|
    (relativize γ φ).rec fun ψ => (withoutOnto φ [] Γ).rec fun Γ => ⟨ψ :: Γ, o, d, h₀, γ :: h₁⟩

def collapses (t : Ordinal) (Q : Labels) : Bool :=
  Q.rec fun Γ _ d h₀ h₁ => both (Nat.ble d 2) <|
    both (both (both (inH t [] t) (all (lacks .conj) Γ)) (le h₀ t)) (allInH t [] h₁)

@[simp] theorem collapses_eq (t : Ordinal) (Q : Labels) : collapses t Q = Collapsing.intended t Q := by
  cases Q
  simp [collapses, Collapsing.intended, Collapsing.controlled, funext (lacks_eq _)]

/-- t + ω^o. -/
def raised (t o : Ordinal) : Value Ordinal := (omegaPow o).rec (add t)

def labelsC (t : Ordinal) (_ : Code) (Q : Labels) : Labels :=
  (collapses t Q).rec Q <| Q.rec fun Γ o _ _ _ => (raised t o).rec fun s => ⟨Γ, s.thetabar, 1, s, []⟩

def labels (Q : Code) : Labels := Q.rec labelsP labelsI labelsR labelsE labelsB labelsC

@[simp] theorem labels_eq (Q : Code) : labels Q = Q.labels := by
  induction Q with
  | P σ =>
    simp only [labels, labelsP, place_eq, Code.labels, Basic.labels, suppOfPath_eq, normalSequent_eq]
    rcases Position.locate σ with _ | _ | _ <;> rfl
  | I φ a Q ih =>
    change labelsI φ a Q (labels Q) = _
    rw [ih, Code.labels]
    cases Q.labels
    simp [labelsI, Inversion.labels]
  | R φ Q₀ Q₁ ih₀ ih₁ =>
    change labelsR φ Q₀ Q₁ (labels Q₀) (labels Q₁) = _
    rw [ih₀, ih₁, Code.labels]
    cases Q₀.labels
    cases Q₁.labels
    simp [labelsR, Reduction.labels, reduced, reducedRank]
  | E Q ih =>
    change labelsE Q (labels Q) = _
    rw [ih, Code.labels]
    cases Q.labels
    simp [labelsE, Elimination.labels, loweredRank]
  | B φ γ Q ih =>
    change labelsB φ γ Q (labels Q) = _
    rw [ih, Code.labels]
    cases Q.labels
    simp [labelsB, Boundedness.labels, Boundedness.intended, bounds]
    split <;> rfl
  | C t Q ih =>
    change labelsC t Q (labels Q) = _
    rw [ih, Code.labels]
    cases Q.labels
    simp [labelsC, Collapsing.labels, raised]

def height (Q : Value Code) : Value Ordinal := Q.rec fun Q => (labels Q).rec fun _ o _ _ _ => ⟨o⟩

@[simp] theorem height_eq (Q : Value Code) : height Q = ⟨Q.get.height⟩ := by
  change Value.mk (labels Q.get).height = _
  rw [labels_eq]

/-! ## Rules and premises -/

def ruleAt (p : Place) : Value Rule :=
  p.rec ((axiomAt 0).rec fun φ => ⟨.cut φ⟩)
    (fun n σ Γ _ => (move n σ Γ).rec (fun k => (axiomAt k).rec fun φ => ⟨.cut φ⟩)
      (fun φ => ⟨.conj φ⟩) (fun φ b => ⟨.disj φ b⟩) ⟨.rep zero⟩)
    fun D => normalRule (Position.inAxiom D).rule

theorem ruleAt_eq (p : Option Position) : ruleAt (.of p) = ⟨(p.getD .root).rule⟩ := by
  match p with
  | none => simp [ruleAt, Place.of, axiomAt, Position.root, Position.rule, Search.move]
  | some (.inAxiom _) => exact normalRule_eq _
  | some (.search σ Γ) =>
    simp only [ruleAt, Place.of, move_eq, axiomAt, normal_eq, Option.getD_some, Position.rule]
    cases Search.move Ordinal.cmp σ Γ <;> rfl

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

def nextB (φ : Formula Ordinal) (γ : Ordinal) (code : Code) (Q : Next) : Next :=
  (either (lacks .disj φ) ((labels code).rec fun _ o _ _ _ => le o γ)).rec Q (Q.rec (boundedNext φ γ))

/-- The collapse of a cut on `φ`, whose premise `i` has the Σ-formula `sigma` and whose other premise
has `pi`. `isSigma` recognises `i`. -/
def collapsedCut (t : Ordinal) (n : Term Ordinal → Value Code) (φ sigma pi : Formula Ordinal)
    (i : Term Ordinal) (isSigma : Term Ordinal → Bool) : Next :=
  (height (n i)).rec fun o => (raised t o).rec fun s => (relativize s.thetabar φ).rec fun ψ =>
    ⟨.cut ψ, fun a => (isSigma a).rec ((n a).rec fun Q => ⟨.C s (.B pi s.thetabar Q)⟩)
      ((n i).rec fun Q => ⟨.B sigma s.thetabar (.C t Q)⟩)⟩

def collapsedNext (t : Ordinal) (code : Code) (r : Rule) (n : Term Ordinal → Value Code) : Next :=
  let otherwise : Next := .under r n (.C t)
  r.rec (fun _ => ⟨r, fun _ => ⟨code⟩⟩) (fun _ => otherwise) (fun _ _ => otherwise)
    (fun φ => (neg φ).rec fun ψ => (isConj φ).rec (collapsedCut t n φ φ ψ one Term.isOne)
      (collapsedCut t n φ ψ φ zero Term.isZero))
    (fun φ => (height (n zero)).rec fun o => (raised t o).rec fun s => (normal φ.reflected).rec fun ψ =>
      .under (.disj φ (.stage s.thetabar)) n fun Q => .B ψ s.thetabar (.C t Q))
    fun _ => otherwise

def nextC (t : Ordinal) (code : Code) (Q : Next) : Next :=
  (collapses t (labels code)).rec Q (Q.rec (collapsedNext t code))

def next (Q : Code) : Next := Q.rec nextP nextI nextR nextE nextB nextC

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

theorem collapsedNext_eq (t code) (Q : Step) :
    collapsedNext t code Q.rule (Next.of Q).premise = .of (Collapsing.step Code.height t code Q) := by
  obtain ⟨r, n⟩ := Q
  cases r with
  | cut φ =>
    cases h : φ.kind <;> simp [collapsedNext, collapsedCut, Collapsing.step, raised, h] <;>
      funext a <;> split <;> rfl
  | refl φ => simp [collapsedNext, Collapsing.step, raised]
  | _ => rfl

theorem next_eq (Q : Code) : next Q = .of Q.step := by
  induction Q with
  | P σ => exact nextP_eq σ
  | I φ a Q ih => exact (congrArg (nextI φ a Q) ih).trans (nextI_eq ..)
  | R φ Q₀ Q₁ ih => exact (congrArg (nextR φ Q₀ Q₁ · (next Q₁)) ih).trans (nextR_eq ..)
  | E Q ih => exact (congrArg (nextE Q) ih).trans (nextE_eq ..)
  | B φ γ Q ih =>
    change nextB φ γ Q (next Q) = _
    have : either (lacks .disj φ) (le Q.labels.height γ) = Boundedness.intended φ γ Q.labels := by
      simp [Boundedness.intended]
    simp only [nextB, ih, labels_eq, this, bool_rec, Code.step]
    split
    · exact boundedNext_eq ..
    · rfl
  | C t Q ih =>
    change nextC t Q (next Q) = _
    simp only [nextC, ih, labels_eq, collapses_eq, bool_rec, Code.step]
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

/-! ## Well-formed codes -/

def wfCode (Q : Code) : Bool :=
  Q.rec (fun σ => both (all wfTerm σ) ((place σ).rec false (fun _ _ _ _ => true) fun _ => true))
    (fun φ a _ Q => both (wfFormula φ) <| both (isConj φ) <| both (wfTerm a) <| both (index φ a) Q)
    (fun φ _ _ Q₀ Q₁ => both (wfFormula φ) <| both (isConj φ) <| both (Nat.ble 2 (rank φ)) <| both Q₀ Q₁)
    (fun _ Q => Q) (fun φ γ _ Q => both (wfFormula φ) <| both (isStage γ) Q)
    fun t _ Q => both (wfOrdinal t) Q

theorem wfCode_sound {Q : Code} (h : wfCode Q = true) : Q.WF := by
  induction Q <;> simp only [wfCode, both_eq, Bool.and_eq_true, isConj_eq, index_eq, nat_ble, rank_eq,
    decide_eq_true_eq, all_eq, List.all_eq_true, place_eq] at *
  case P σ =>
    refine ⟨fun a m => wfTerm_sound (h.1 a m), ?_⟩
    cases hp : Position.locate σ
    · rw [hp] at h; cases h.2
    · rfl
  case I ih => exact ⟨wfFormula_sound h.1, h.2.1, wfTerm_sound h.2.2.1, h.2.2.2.1, ih h.2.2.2.2⟩
  case R ih₀ ih₁ => exact ⟨wfFormula_sound h.1, h.2.1, h.2.2.1, ih₀ h.2.2.2.1, ih₁ h.2.2.2.2⟩
  case E ih => exact ih h
  case B ih => exact ⟨wfFormula_sound h.1, isStage_sound h.2.1, ih h.2.2⟩
  case C ih => exact ⟨wfOrdinal_sound h.1, ih h.2⟩

end Bachmann.Check
