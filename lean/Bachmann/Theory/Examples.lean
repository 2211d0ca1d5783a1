module
public import Bachmann.Theory.LocallyCorrect

/-!
# The general theorems, applied

Their hypotheses hold for the codes of `examples/collapse.bh` and `examples/reflection.bh`.
-/

@[expose] public noncomputable section
namespace Bachmann.Examples
open Ordinal (Omega Eps thetabar)

namespace Collapse

/-- The default settings: u = ω + 1 and C = 1. -/
local instance settings : Settings := ⟨⟨none, []⟩, 1, [], []⟩

theorem settings_wf : Settings.WF := ⟨rfl, nofun, nofun⟩

/-- C₀ E⁵ P⟨⟩, the code in the proof of 9.7. -/
def code : Code := .C 0 (.Epow 5 (.P []))

theorem code_wf : code.WF := ⟨.zero, .Epow .root 5⟩

/-- Its whole tree is a proof of the empty sequent, below Ω and with bounded cuts only. -/
theorem proof : code.IsProof ∧ code.sequent = [] ∧ code.height < Omega ∧ code.cutRank = 1 :=
  collapse_Epow settings_wf .zero .root Code.controlled_root (n := 5) (Nat.le_refl _)

/-- The conditions are not void at its root: there is a premise, and the theorem speaks of it. -/
theorem premise_lt : (code.premise 0).height < code.height :=
  ((locally_correct settings_wf code_wf).1.L.2.2 0 ⟨.zero settings_wf, by decide +kernel⟩).1

end Collapse

namespace Reflection

/-- The default settings, with collection for x ∈ y as Ax(1). -/
local instance settings : Settings := ⟨⟨none, []⟩, 1, [⟨0, .mem (.var 1) (.var 0)⟩], []⟩

theorem settings_wf : Settings.WF := ⟨rfl, by decide, nofun⟩

/-- ∀x∈L[1] ∃y x∈y -/
def premise : Formula Ordinal := .allIn (.term (.stage 1)) (.ex (.mem (.var 1) (.var 0)))

/-- The reflection in the proof of Ax(1), bounded, with its cuts eliminated, and collapsed. -/
def code : Code := .C 0 (.Epow 5 (.B premise.neg 3 (.P [0, 0, 1, .stage 1, 0, 0])))

theorem code_wf : code.WF := by
  have stage : (Term.stage (1 : Ordinal)).WF := .stage (.ofNat 1)
  refine ⟨.zero, .neg ⟨rfl, List.forall_mem_singleton.2 stage⟩, .ofNat 3, ?_, by decide +kernel⟩
  simp [stage, Term.WF.zero settings_wf, Term.WF.one settings_wf]

theorem proof : code.IsProof := code_wf.isProof settings_wf

end Reflection

end Bachmann.Examples
