module
public import Bachmann.Check.Position
public import Bachmann.Spec.Code

/-!
# The labels of a code, without witnesses

`Labels` serves as its own `Value`: its fields are evaluated.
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

variable [S : Settings]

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

end Bachmann.Check
