module
public import Bachmann.Check.Position
public import Bachmann.Theory.Ordinal.Hull

/-!
# The test that a term is not in H

It rests on the linearity of the order, so only the certificates that need it import it.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

def Test.notHull [Settings] {s t : Ordinal} {x : List Ordinal} : Test (¬ H t x s) where
  run := both (wfOrdinal s) (!inH t x s)
  sound h m := by
    simp at h
    rw [(inH_iff (wfOrdinal_sound h.1)).2 m] at h
    cases h.2

end Bachmann.Check
