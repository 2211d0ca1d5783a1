module
public import Bachmann.Theory.Term.Order

/-!
# L is a dilator and S a prae-dilator (3.6, 3.11, 4.8 to 4.10)
-/

@[expose] public noncomputable section
namespace Bachmann
open Order

variable [Settings] {α β : Type} {X : Order α} {Y : Order β} {f : α → β} {a : Term α}
  {σ : List (Term α)}

/-! ## The constructible hierarchy -/

namespace Order.Embedding

theorem wf_map (hf : X.Embedding Y f) (ha : ∀ s ∈ a.supp, s ∈ X) :
    (a.map f).wf Y.cmp = a.wf X.cmp :=
  Term.wf_map fun s i t j => hf.cmp (ha s i) (ha t j)

/-- 3.15: index sets are natural. -/
theorem index_map (hf : X.Embedding Y f) {φ : Formula α} (hφ : ∀ s ∈ φ.supp, s ∈ X)
    (ha : ∀ s ∈ a.supp, s ∈ X) :
    Form.index Y.cmp (φ.map (Term.map f)) (a.map f) = φ.index X.cmp a :=
  Form.index_map fun s i t j => hf.cmp (ha s i) (hφ t j)

theorem cmp_terms (hf : X.Embedding Y f) {b : Term α} (ha : ∀ s ∈ a.supp, s ∈ X)
    (hb : ∀ s ∈ b.supp, s ∈ X) : Term.cmp Y.cmp (a.map f) (b.map f) = Term.cmp X.cmp a b := by
  have sub {x : List α} (h : ∀ s ∈ x, s ∈ X) (s) (m : s ∈ (increasing X.cmp x).reverse) :=
    increasing_subset h s (List.mem_reverse.1 m)
  simp only [Term.cmp, colexCmp, lexCmp_eq_lex, Term.supp_map, Term.code_map hf ha ha,
    Term.code_map hf hb hb, increasing_map hf ha, increasing_map hf hb, ← List.map_reverse,
    hf.lex (sub ha) (sub hb)]

/-- 3.11: L takes embeddings to embeddings. -/
theorem terms (hf : X.Embedding Y f) : X.terms.Embedding Y.terms (Term.map f) where
  mem h :=
    have ⟨wf, stages⟩ := mem_terms.1 h
    mem_terms.2 ⟨(hf.wf_map stages).trans wf,
      Term.supp_map .. ▸ List.forall_mem_map.2 fun s m => hf.mem (stages s m)⟩
  cmp ha hb := hf.cmp_terms (mem_terms.1 ha).2 (mem_terms.1 hb).2

/-- 3.6: the range of L_f consists of the terms with support in the range of `f`. -/
theorem range_terms (hf : X.Embedding Y f) (b : Term β) :
    (∃ a ∈ X.terms, a.map f = b) ↔ b ∈ Y.terms ∧ ∀ t ∈ b.supp, ∃ s ∈ X, f s = t := by
  constructor
  · rintro ⟨a, ha, rfl⟩
    exact ⟨hf.terms.mem ha,
      Term.supp_map .. ▸ List.forall_mem_map.2 fun s m => ⟨s, (mem_terms.1 ha).2 s m, rfl⟩⟩
  · rintro ⟨hb, range⟩
    suffices ∃ a : Term α, (∀ s ∈ a.supp, s ∈ X) ∧ a.map f = b by
      obtain ⟨a, stages, rfl⟩ := this
      exact ⟨a, mem_terms.2 ⟨(hf.wf_map stages).symm.trans (mem_terms.1 hb).1, stages⟩, rfl⟩
    have inverse (t) (m : t ∈ b.supp) : ∃ a : Term α, (∀ s ∈ a.supp, s ∈ X) ∧ a.map f = b := by
      have : Nonempty α := (range t m).elim fun s _ => ⟨s⟩
      have spec (t) (m : t ∈ b.supp) := Classical.epsilon_spec (range t m)
      exact ⟨b.map fun t => Classical.epsilon fun s => s ∈ X ∧ f s = t,
        Term.supp_map .. ▸ List.forall_mem_map.2 fun t m => (spec t m).1,
        Term.map_map_cancel fun t m => (spec t m).2⟩
    cases b with
    | elem v => exact ⟨.elem v, nofun, rfl⟩
    | stage t | sep t => exact inverse t (by simp)

end Order.Embedding

/-- 3.10: L_X is a well-order if `X` is. -/
theorem Order.WellFounded.terms [DecidableEq α] (w : X.WellFounded) (h : X.Linear) :
    X.terms.WellFounded :=
  (omega_wellFounded.prod (Y := X.twoPow) (h.lists _) (Dilator.twoPow.wellFounded h w)).of_embedding
    h.key_embedding

/-- 3.11: L is a dilator. -/
theorem Dilator.L (hS : Settings.WF) : Dilator .L where
  linear h := h.terms hS
  embedding _ _ hf := hf.terms
  map_congr _ _ _ e h := Term.map_congr fun s m => e s ((mem_terms.1 h).2 s m)
  map_id _ _ := Term.map_id _
  map_comp _ _ _ _ _ _ := Term.map_map ..
  supp_mem _ h := (mem_terms.1 h).2
  supp_map _ _ _ _ y := iff_of_eq (congrArg (y ∈ ·) (Term.supp_map ..))
  mem_restrict _ h :=
    have ⟨wf, stages⟩ := mem_terms.1 h
    mem_terms.2 ⟨wf, fun s m => Order.mem_restrict.2 ⟨stages s m, m⟩⟩
  wellFounded h w := w.terms h

/-! ## The search tree -/

namespace Search

variable {cmp : α → α → Ordering} {Γ : List (Formula α)}

omit [Settings] in
theorem supp_take {n : Nat} {s : α} (h : s ∈ pathSupp (σ.take n)) : s ∈ pathSupp σ :=
  have ⟨a, m, k⟩ := mem_pathSupp.1 h
  mem_pathSupp.2 ⟨a, List.mem_of_mem_take m, k⟩

/-- A child adds to the label a negated axiom, an instance of one of its formulas, or nothing. -/
theorem mem_child {Δ : List (Formula α)} {ψ : Formula α}
    (h : (move cmp σ Γ).child cmp Γ a = some Δ) (m : ψ ∈ Δ) :
    ψ ∈ Γ ∨ (∃ n, ψ = (Ax n).neg) ∨ ∃ φ ∈ Γ, ψ = φ.inst a ∨
      ∃ i n, ψ = φ.inst (Term.en cmp (pathSupp (σ.take i)) n) := by
  unfold move at h
  dsimp only at h
  repeat' split at h
  all_goals
    obtain ⟨-, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 h
    first | exact .inl m | refine (List.mem_append.1 m).imp_right fun m => ?_
  all_goals cases List.mem_singleton.1 m
  · exact .inl ⟨_, rfl⟩
  · exact .inr ⟨_, List.mem_of_getElem? ‹_›, .inl rfl⟩
  · exact .inr ⟨_, List.mem_of_getElem? ‹_›, .inr ⟨_, _, rfl⟩⟩

/-- 4.10: the stages in the label of a node occur in the node. -/
theorem supp_label (h : label cmp σ = some Γ) : ∀ φ ∈ Γ, ∀ s ∈ φ.supp, s ∈ pathSupp σ := by
  refine label_induction (motive := fun σ Γ => ∀ φ ∈ Γ, ∀ s ∈ φ.supp, s ∈ pathSupp σ) nofun ?_ h
  intro σ Γ a Δ _ ih e ψ m s k
  rw [pathSupp, List.flatMap_append, List.flatMap_singleton, List.mem_append]
  obtain m | ⟨n, rfl⟩ | ⟨φ, hφ, rfl | ⟨i, n, rfl⟩⟩ := mem_child e m
  · exact .inl (ih ψ m s k)
  · rw [← Ax_map Empty.elim, Form.neg_map] at k
    obtain ⟨b, m, -⟩ := Form.mem_supp.1 k
    exact (List.mem_map.1 (Form.params_map .. ▸ m)).elim nofun
  · exact (Form.supp_inst k).imp_left (ih φ hφ s)
  · exact .inl ((Form.supp_inst k).elim (ih φ hφ s) fun k => supp_take (Term.supp_en k))

theorem child_map (hf : X.Embedding Y f) (hσ : ∀ s ∈ pathSupp σ, s ∈ X)
    (hΓ : ∀ φ ∈ Γ, ∀ s ∈ φ.supp, s ∈ X) (ha : ∀ s ∈ a.supp, s ∈ X) :
    (move Y.cmp (σ.map (Term.map f)) (Γ.map (Form.map (Term.map f)))).child Y.cmp
        (Γ.map (Form.map (Term.map f))) (a.map f) =
      ((move X.cmp σ Γ).child X.cmp Γ a).map (List.map (Form.map (Term.map f))) := by
  have start (i s) (m : s ∈ pathSupp (σ.take i)) := hσ s (supp_take m)
  simp only [move, List.length_map, List.getElem?_map, ← List.map_take, pathSupp_map,
    Term.en_map hf (start _)]
  split
  · simp [Move.child, ← Form.neg_map, Ax_map]
  · cases e : Γ[(scheduleAt (σ.length / 2)).1]? with
    | none => simp [Move.child]
    | some φ =>
      have hφ := hΓ φ (List.mem_of_getElem? e)
      simp only [Option.map_some, Form.kind_map,
        hf.index_map hφ fun s m => start _ s (Term.supp_en m)]
      split
      · simp [Move.child, hf.wf_map ha, hf.index_map hφ ha, Form.inst_map]
      · split <;> simp [Move.child, Form.inst_map]

/-- 4.8, with the labels: `l_Y(S_f(σ)) = l_X(σ)[f]`, and one side is defined if the other is. -/
theorem label_map (hf : X.Embedding Y f) (hσ : ∀ s ∈ pathSupp σ, s ∈ X) :
    label Y.cmp (σ.map (Term.map f)) = (label X.cmp σ).map (List.map (Form.map (Term.map f))) := by
  obtain ⟨ρ, rfl⟩ : ∃ ρ : List (Term α), σ = ρ.reverse := ⟨σ.reverse, σ.reverse_reverse.symm⟩
  induction ρ with
  | nil => rfl
  | cons a ρ ih =>
    rw [List.reverse_cons] at hσ ⊢
    rw [pathSupp, List.flatMap_append, List.flatMap_singleton, List.forall_mem_append] at hσ
    rw [List.map_append, List.map_singleton, label_concat, label_concat, ih hσ.1]
    cases e : label X.cmp ρ.reverse with
    | none => rfl
    | some Γ => exact child_map hf hσ.1 (fun φ m s k => hσ.1 s (supp_label e φ m s k)) hσ.2

/-- 4.8: `σ ∈ S_X ↔ S_f(σ) ∈ S_Y`. -/
theorem isNode_map (hf : X.Embedding Y f) (hσ : ∀ s ∈ pathSupp σ, s ∈ X) :
    isNode Y.cmp (σ.map (Term.map f)) = isNode X.cmp σ := by
  rw [isNode, label_map hf hσ, Option.isSome_map, isNode]

end Search

/-- 4.9: S takes embeddings to embeddings. -/
theorem Order.Embedding.nodes (hf : X.Embedding Y f) (hS : Settings.WF) :
    X.nodes.Embedding Y.nodes (List.map (Term.map f)) where
  mem h :=
    have ⟨node, stages⟩ := mem_nodes.1 h
    mem_nodes.2 ⟨(Search.isNode_map hf stages).trans node,
      pathSupp_map .. ▸ List.forall_mem_map.2 fun s m => hf.mem (stages s m)⟩
  cmp hσ hτ :=
    have entries {σ} (h : σ ∈ X.nodes) := mem_paths.1 ((nodes_embedding hS X).mem h)
    (kleeneBrouwer_eq_lex Y.terms ..).trans <|
      (hf.terms.reverse.lex (entries hτ) (entries hσ)).trans (kleeneBrouwer_eq_lex X.terms ..).symm

/-- 4.9: the search trees form a prae-dilator. -/
theorem PraeDilator.S (hS : Settings.WF) : PraeDilator .S where
  linear h := h.nodes hS
  embedding _ _ hf := hf.nodes hS
  map_congr _ _ _ e h := List.map_congr_left fun a m => Term.map_congr fun s k =>
    e s ((mem_nodes.1 h).2 s (mem_pathSupp.2 ⟨a, m, k⟩))
  map_id _ _ := List.map_id'' Term.map_id _
  map_comp _ _ _ _ _ _ := List.map_map.trans (List.map_congr_left fun _ _ => Term.map_map ..)
  supp_mem _ h := (mem_nodes.1 h).2
  supp_map _ _ _ _ y := iff_of_eq (congrArg (y ∈ ·) (pathSupp_map ..))
  mem_restrict _ h :=
    have ⟨node, stages⟩ := mem_nodes.1 h
    mem_nodes.2 ⟨node, fun s m => Order.mem_restrict.2 ⟨stages s m, m⟩⟩

end Bachmann
