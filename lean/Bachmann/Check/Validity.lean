module
public import Bachmann.Check.Position
public import Bachmann.Spec.Code

/-!
# Checks that a code is well formed, and that its rule is a rule (6.1)
-/

@[expose] public noncomputable section
namespace Bachmann.Check

deriving instance DecidableEq for Code

variable [Settings]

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

/-- The reason at a leaf of the proof of an axiom. -/
def evidentLeaf : List (Formula Ordinal) → Bool
  | [θ, θ'] => both (wfFormula θ') ((neg θ').rec (sameFormula θ))
  | [φ@(.junction _ _ (.junction _ _ (.prime _ (.term a) _)))] =>
    both (wfTerm a) ((normal (successorLemma a)).rec (sameFormula φ))
  | _ => false

theorem evidentLeaf_sound {Δ : List (Formula Ordinal)} (h : evidentLeaf Δ = true) : Evident Δ := by
  unfold evidentLeaf at h
  split at h <;> simp at h
  · exact .excludedMiddle (wfFormula_sound h.1) (by simp) (by simp [h.2])
  · exact .successor (wfTerm_sound h.1) (by simp [h.2])

/-- Follows a rule `truth` down to its basic code. Only inversion changes it on the way. -/
def evident (Q : Code) : Bool :=
  Q.rec
    (fun σ => (ruleAt (place σ)).rec fun r => r.rec evidentLeaf (fun _ => false) (fun _ _ => false)
      (fun _ => false) (fun _ => false) fun _ => false)
    (fun φ a _ Q => both (wfFormula φ) <| both (isConj φ) <| both (wfTerm a) <| both (index φ a) Q)
    (fun _ _ _ Q₀ _ => Q₀) (fun _ Q => Q) (fun _ _ _ Q => Q) fun _ _ Q => Q

omit [Settings] in
theorem rule_of_ite {p : Prop} [Decidable p] {s t : Step} {r : Rule} (h : (if p then s else t).rule = r) :
    s.rule = r ∨ t.rule = r := by
  split at h <;> simp [h]

theorem evident_sound {Q : Code} {Δ : List (Formula Ordinal)} (h : evident Q = true)
    (hr : Q.step.rule = .truth Δ) : Evident Δ := by
  induction Q generalizing Δ with
  | P σ =>
    change Position.rule _ = _ at hr
    simp only [evident, place_eq, ruleAt_eq, hr] at h
    exact evidentLeaf_sound h
  | I φ a Q ih =>
    change both _ (both _ (both _ (both _ (evident Q)))) = true at h
    simp at h
    simp only [Code.step, Inversion.step] at hr
    split at hr
    · split at hr <;> cases hr
    next hQ =>
      cases hr
      exact .inst (ih h.2.2.2.2 hQ) (wfFormula_sound h.1) h.2.1 (wfTerm_sound h.2.2.1) h.2.2.2.1
        fun ψ m => List.mem_map.2 ⟨ψ, m, rfl⟩
    next hQ => exact (hQ _ hr).elim
  | R φ Q Q₁ ih =>
    change (Reduction.step φ Q.step Q₁).rule = _ at hr
    generalize Q.step = step at hr ih
    obtain ⟨r, _⟩ := step
    cases r with
    | disj => exact nomatch rule_of_ite hr
    | _ => exact ih h hr
  | E Q ih =>
    change (Elimination.step Q.step).rule = _ at hr
    generalize Q.step = step at hr ih
    obtain ⟨r, _⟩ := step
    cases r with
    | cut => exact nomatch rule_of_ite hr
    | _ => exact ih h hr
  | B φ γ Q ih =>
    refine (rule_of_ite (s := Boundedness.step φ γ Q.step) (t := Q.step) hr).elim (fun hr => ?_) (ih h)
    generalize Q.step = step at hr ih
    obtain ⟨r, _⟩ := step
    cases r with
    | conj | disj => exact nomatch rule_of_ite hr
    | _ => exact ih h hr
  | C t Q ih =>
    refine (rule_of_ite (s := Collapsing.step _ t Q Q.step) (t := Q.step) hr).elim (fun hr => ?_) (ih h)
    generalize Q.step = step at hr ih
    obtain ⟨r, _⟩ := step
    cases r with
    | cut => exact nomatch rule_of_ite hr
    | refl => cases hr
    | _ => exact ih h hr

def isReflection : Formula Ordinal → Bool
  | .ex (.allIn (.term _) (.exIn (.var i) θ)) => Nat.beq i 1 && θ.bounded && θ.closedAt 2
  | _ => false

def valid (Q : Code) (r : Rule) : Bool :=
  r.rec (fun Δ => both (all (fun φ => both (wfFormula φ) φ.bounded) Δ) (evident Q))
    (fun φ => both (wfFormula φ) (isConj φ))
    (fun φ a => both (wfFormula φ) <| both (sameKind φ.kind .disj) <| both (wfTerm a) (index φ a))
    wfFormula (fun φ => both (wfFormula φ) (isReflection φ)) wfTerm

theorem valid_sound {Q : Code} (h : valid Q Q.rule = true) : Q.rule.Valid := by
  cases hr : Q.rule <;> simp [valid, hr] at h
  · exact ⟨fun φ m => ⟨wfFormula_sound (h.1 φ m).1, (h.1 φ m).2⟩, evident_sound h.2 hr⟩
  · exact ⟨wfFormula_sound h.1, h.2⟩
  · exact ⟨wfFormula_sound h.1, h.2.1, wfTerm_sound h.2.2.1, h.2.2.2⟩
  · exact wfFormula_sound h
  · refine ⟨wfFormula_sound h.1, ?_⟩
    replace h := h.2
    unfold isReflection at h
    split at h <;> simp at h
    obtain ⟨⟨rfl, bounded⟩, closed⟩ := h
    exact ⟨_, _, rfl, bounded, closed⟩
  · exact wfTerm_sound h

end Bachmann.Check
