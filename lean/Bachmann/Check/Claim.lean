module
public import Bachmann.Check.Fragment

/-!
# Tests for the claims and side conditions that are not decidable as they stand
-/

@[expose] public noncomputable section
namespace Bachmann.Check

variable [Settings]

def inTree (σ : List (Term Ordinal)) : Code → Bool :=
  σ.rec (fun _ => true) fun a _ rest Q =>
    both (both (wfTerm a) ((rule Q).rec (admits a))) ((premise Q a).rec rest)

theorem inTree_sound {σ : List (Term Ordinal)} {Q : Code} (h : inTree σ Q = true) : Q.InTree σ := by
  induction σ generalizing Q with
  | nil => trivial
  | cons a σ ih =>
    change both (both (wfTerm a) (admits a (rule Q).get)) (inTree σ (premise Q a).get) = true at h
    simp at h
    exact ⟨⟨wfTerm_sound h.1.1, h.1.2⟩, ih h.2⟩

namespace Test
variable {s t : Ordinal} {x : List Ordinal} {a : Term Ordinal} {σ : List (Term Ordinal)} {Q : Code}

def ordinal : Test s.WF := ⟨wfOrdinal s, wfOrdinal_sound⟩

def stage : Test s.IsStage := ⟨isStage s, isStage_sound⟩

def term : Test a.WF := ⟨wfTerm a, wfTerm_sound⟩

def code : Test Q.WF := ⟨wfCode Q, wfCode_sound⟩

def path : Test (Q.InTree σ) := ⟨inTree σ Q, inTree_sound⟩

def hull : Test (H t x s) := ⟨inHull t x s, inHull_sound⟩

end Test

end Bachmann.Check
