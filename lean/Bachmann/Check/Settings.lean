module
public import Bachmann.Check.Value
public import Bachmann.Spec.Normal

/-!
# The test that the settings are well formed

Every certificate imports it.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

/-- Decides `Settings.WF`. -/
def wfSettings [S : Settings] : Bool :=
  S.base.valid
    && S.collection.all (fun c =>
      c.parameters ≤ S.parameters && c.matrix.bounded && c.matrix.closedAt (c.parameters + 2))
    && S.schedule.zipIdx.all fun (p, n) => p.1 ≤ n && p.2.1 ≤ n && p.2.2 ≤ n

theorem wfSettings_sound [S : Settings] (h : wfSettings = true) : Settings.WF := by
  simp only [wfSettings, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, and_assoc] at h
  exact ⟨h.1, h.2.1, fun n hn => h.2.2 (S.schedule[n], n) (by simp [List.mem_zipIdx_iff_getElem?])⟩

def Test.settings [Settings] : Test Settings.WF := ⟨wfSettings, wfSettings_sound⟩

end Bachmann.Check
