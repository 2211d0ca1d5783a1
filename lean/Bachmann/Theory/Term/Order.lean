module
public import Bachmann.Theory.Dilator.Powers
public import Bachmann.Theory.Term.Enumeration

/-!
# The orders on terms, paths and nodes (3.9, 3.10, §4)

A term is determined by its support and its code, so L_X embeds into `ω * 2^X`.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {α β : Type} {X : Order α} {Y : Order β} {f : α → β} {l m : List α}

theorem lexCmp_eq_lex (X : Order α) (l m : List α) : lexCmp X.cmp l m = X.lex l m := by
  induction l generalizing m <;> cases m <;> simp only [lexCmp, Order.lex, *]

/-- The Kleene–Brouwer order is the lexicographic order of the reverse, upside down. -/
theorem kleeneBrouwer_eq_lex (X : Order α) (l m : List α) :
    kleeneBrouwer X.cmp l m = X.reverse.lex m l := by
  induction l generalizing m <;> cases m <;> simp only [kleeneBrouwer, Order.lex, Order.reverse, *]

variable [Settings] {a : Term α} {σ : List (Term α)}

namespace Search

variable {cmp : α → α → Ordering}

theorem label_concat (σ : List (Term α)) (a : Term α) :
    label cmp (σ ++ [a]) = (label cmp σ).bind fun Γ => (move cmp σ Γ).child cmp Γ a := by
  simp [label, labelRev]

/-- Induction over the nodes of the search tree and their labels. -/
theorem label_induction {motive : List (Term α) → List (Formula α) → Prop} (root : motive [] [])
    (child : ∀ σ Γ a Δ, label cmp σ = some Γ → motive σ Γ →
      (move cmp σ Γ).child cmp Γ a = some Δ → motive (σ ++ [a]) Δ)
    {Γ : List (Formula α)} (h : label cmp σ = some Γ) : motive σ Γ := by
  obtain ⟨ρ, rfl⟩ : ∃ ρ : List (Term α), σ = ρ.reverse := ⟨σ.reverse, σ.reverse_reverse.symm⟩
  induction ρ generalizing Γ with
  | nil => cases h; exact root
  | cons a ρ ih =>
    rw [List.reverse_cons] at h ⊢
    obtain ⟨Δ, p, q⟩ := Option.bind_eq_some_iff.1 ((label_concat ..).symm.trans h)
    exact child _ _ _ _ p (ih p) q

/-- The entries of a node are terms. -/
theorem wf_of_isNode (hS : Settings.WF) (h : isNode cmp σ = true) : ∀ a ∈ σ, a.wf cmp = true := by
  obtain ⟨Γ, h⟩ := Option.isSome_iff_exists.1 h
  refine label_induction (motive := fun σ _ => ∀ a ∈ σ, a.wf cmp = true) nofun ?_ h
  refine fun σ Γ a Δ _ ih e => List.forall_mem_append.2 ⟨ih, List.forall_mem_singleton.2 ?_⟩
  have zero (z : a.isZero = true) : a.wf cmp = true := by
    cases a <;> simp [Term.isZero] at z
    exact z ▸ Base.has_zero hS.base
  generalize move cmp σ Γ = m at e
  cases m <;> simp only [Move.child, Option.ite_none_right_eq_some, Bool.and_eq_true] at e
  case split => exact e.1.1
  all_goals exact zero e.1

end Search

namespace Order

/-- The finite sequences over L_X, under the Kleene–Brouwer order. -/
def paths (X : Order α) : Order (List (Term α)) := ⟨fun σ => σ.all X.terms.has, pathCmp X.cmp⟩

theorem mem_terms : a ∈ X.terms ↔ a.wf X.cmp = true ∧ ∀ s ∈ a.supp, s ∈ X := by
  simp [mem_iff, terms]

theorem mem_paths : σ ∈ X.paths ↔ ∀ a ∈ σ, a ∈ X.terms := List.all_eq_true

theorem mem_nodes : σ ∈ X.nodes ↔ Search.isNode X.cmp σ = true ∧ ∀ s ∈ pathSupp σ, s ∈ X := by
  simp [mem_iff, nodes]

theorem nodes_embedding (hS : Settings.WF) (X : Order α) : X.nodes.Embedding X.paths id where
  mem h :=
    have ⟨node, stages⟩ := mem_nodes.1 h
    mem_paths.2 fun a m => mem_terms.2
      ⟨Search.wf_of_isNode hS node a m, fun s k => stages s (mem_pathSupp.2 ⟨a, m, k⟩)⟩
  cmp _ _ := rfl

/-- The code of a term, and its support from the top down. -/
def key (X : Order α) (a : Term α) : Nat × List α :=
  (a.code X.cmp a.supp, (increasing X.cmp a.supp).reverse)

theorem cmp_key (a b : Term α) :
    (omega.prod X.twoPow).cmp (X.key a) (X.key b) = Term.cmp X.cmp a b := by
  rw [Term.cmp, colexCmp, lexCmp_eq_lex]; rfl

theorem Linear.key_embedding (h : X.Linear) : X.terms.Embedding (omega.prod X.twoPow) X.key where
  mem ha :=
    have stages := (mem_terms.1 ha).2
    have sub := increasing_subset stages
    mem_prod.2 ⟨rfl, mem_lists.2 ⟨fun s m => sub s (List.mem_reverse.1 m), List.pairwise_reverse.2 <|
      (pairwise_increasing h stages).imp_of_mem fun hs ht l =>
        beq_iff_eq.2 ((h.gt_iff (sub _ ht) (sub _ hs)).2 l)⟩⟩
  cmp _ _ := cmp_key ..

/-- 3.10: L_X is a linear order if `X` is. -/
theorem Linear.terms (h : X.Linear) (hS : Settings.WF) : X.terms.Linear := by
  refine (omega_linear.prod (h.lists _)).of_embedding h.key_embedding fun {a b} ha hb e => ?_
  rw [mem_terms] at ha hb
  obtain ⟨code, supp⟩ := Prod.mk.inj e
  rw [← Term.en_code hS h ha.2 ha.1 fun _ m => m, code, Term.en, List.reverse_inj.1 supp]
  exact Term.en_code hS h hb.2 hb.1 fun _ m => m

theorem Linear.paths (h : X.Linear) (hS : Settings.WF) : X.paths.Linear :=
  ((h.terms hS).reverse.lists fun _ => true).reverse.of_embedding (f := id)
    ⟨fun m => (mem_lists (X := X.terms.reverse) (allowed := fun _ => true)).2
        ⟨mem_paths.1 m, List.pairwise_of_forall fun _ _ => rfl⟩,
      fun _ _ => (kleeneBrouwer_eq_lex X.terms ..).symm⟩ fun _ _ e => e

/-- S_X is a linear order if `X` is (§4). -/
theorem Linear.nodes (h : X.Linear) (hS : Settings.WF) : X.nodes.Linear :=
  (h.paths hS).suborder (nodes_embedding hS X)

/-- A child lies below its parent. -/
theorem Linear.pathCmp_append (h : X.Linear) (hσ : ∀ s ∈ pathSupp σ, s ∈ X) (a : Term α) :
    pathCmp X.cmp (σ ++ [a]) σ = .lt := by
  induction σ with
  | nil => rfl
  | cons b σ ih =>
    rw [pathSupp, List.flatMap_cons, List.forall_mem_append] at hσ
    have sub (s) (m : s ∈ (increasing X.cmp b.supp).reverse) :=
      increasing_subset hσ.1 s (List.mem_reverse.1 m)
    rw [pathCmp, List.cons_append, kleeneBrouwer, Term.cmp, colexCmp, lexCmp_eq_lex,
      (h.lex_eq_iff sub sub).2 rfl, Nat.compare_eq_eq.2 rfl]
    exact ih hσ.2

end Order

end Bachmann
