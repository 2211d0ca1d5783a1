module
public import Bachmann.Theory.Proof.Conditions

/-!
# Inversion is correct (7.11, 8.7)
-/

@[expose] public noncomputable section
namespace Bachmann.Inversion

variable [Settings] {φ : Formula Ordinal} {a : Term Ordinal} {l : Labels}

theorem hullLE : l.HullLE (labels φ a l) := ⟨Ordinal.le_refl _, List.subset_append_left ..⟩

/-- Step (i') for I. -/
theorem labels_wf (hφ : φ.WF) (ha : a.WF) (hl : l.WF) : (labels φ a l).WF where
  sequent := List.forall_mem_cons.2 ⟨hφ.inst ha, fun ψ m => hl.sequent ψ (mem_without.1 m).1⟩
  height := hl.height
  h0 := hl.h0
  h1 := List.forall_mem_append.2 ⟨hl.h1, ha.2⟩
  H1 := hl.H1.append

omit [Settings] in
theorem mem_sequent {ψ : Formula Ordinal} (m : ψ ∈ l.sequent) (ne : ψ ≠ φ) :
    ψ ∈ (labels φ a l).sequent :=
  .tail _ (mem_without.2 ⟨m, ne⟩)

theorem hull_supp (ha : a.WF) : ∀ γ ∈ a.supp, H l.h0 (l.h1 ++ a.supp) γ := fun γ m =>
  .of_mem (ha.2 γ m).1 (List.mem_append_right _ m)

/-- Step (ii') for I. -/
theorem correct (hφ : φ.WF) (kind : φ.kind = .conj) (ha : a.WF) (index : φ.index Ordinal.cmp a = true)
    {s : Step} (h : s.Correct l) : (step φ a s).Correct (labels φ a l) := by
  have below {Q : Code} {x Δ} (b : Q.Below l x Δ) : (Code.I φ a Q).Below (labels φ a l) x Δ :=
    { wf := ⟨hφ, kind, ha, index, b.wf⟩, height := b.height, cutRank := b.cutRank, h0 := b.h0
      sequent := List.forall_mem_cons.2 ⟨.inl (.head _), fun ψ m =>
        (b.sequent ψ (mem_without.1 m).1).imp_left (mem_sequent · (mem_without.1 m).2)⟩
      h1 := List.forall_mem_append.2
        ⟨fun γ m => hullLE.mem_append (b.h1 γ m), fun γ m => (hull_supp (l := l) ha γ m).append⟩ }
  obtain ⟨r, n⟩ := s
  have keep (ne : φ ∉ r.principal) : Step.Correct ⟨r, fun b => .I φ a (n b)⟩ (labels φ a l) :=
    ⟨h.rule.mono hullLE (Ordinal.le_refl _) (fun ψ p m => mem_sequent m fun e => ne (e ▸ p))
      (fun _ _ k => k), fun b k => below (h.premise b k)⟩
  have disjunctive {ψ : Formula Ordinal} (k : ψ.kind = .disj) : φ ∉ [ψ] := fun m => by
    rw [List.mem_singleton.1 m, k] at kind; cases kind
  have valid := h.rule.valid
  cases r with
  | truth Δ =>
    refine ⟨⟨⟨List.forall_mem_map.2 fun ψ m => ?_,
      .inst valid.2 hφ kind ha index fun _ m => List.mem_map_of_mem m⟩,
      List.forall_mem_map.2 fun ψ m => ?_, trivial, nofun, nofun⟩, nofun⟩ <;> split
    next e => exact ⟨hφ.inst ha, Form.bounded_inst hφ.wf (e ▸ (valid.1 ψ m).2) a⟩
    next => exact valid.1 ψ m
    next => exact .head _
    next ne => exact mem_sequent (h.rule.principal ψ m) ne
  | conj ψ =>
    simp only [step]
    split
    next e =>
      subst e
      refine ⟨⟨ha, nofun, trivial, nofun, hull_supp (l := l) ha⟩, fun b k => ?_⟩
      cases k.rep
      have b := below (h.premise a ⟨ha, index⟩)
      exact { b with sequent := fun χ m => .inl <|
        (b.sequent χ m).elim id fun k => List.mem_singleton.1 k ▸ .head _ }
    next ne => exact keep fun m => ne (List.mem_singleton.1 m).symm
  | disj => exact keep (disjunctive valid.2.1)
  | refl => obtain ⟨-, _, _, rfl, -⟩ := valid; exact keep (disjunctive rfl)
  | cut | rep => exact keep nofun

end Bachmann.Inversion
