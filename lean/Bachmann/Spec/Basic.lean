module
public import Bachmann.Spec.Ordinal

/-!
# Rules, the proof P and its basic codes (§6, 7.1)
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal (Omega Eps)

/-- The rules of 6.1. Truth in L_α is undecidable, so `truth` lists bounded formulas of which one is
true, and `Evident` gives the reason. -/
inductive Rule
  | truth (Δ : List (Formula Ordinal))
  | conj (φ : Formula Ordinal)
  | disj (φ : Formula Ordinal) (a : Term Ordinal)
  | cut (φ : Formula Ordinal)
  | refl (φ : Formula Ordinal)
  | rep (a : Term Ordinal)
  deriving DecidableEq

/-- Equality of rules, where the list of `truth` counts as a set. -/
def Rule.Same : Rule → Rule → Prop
  | .truth Δ, .truth Δ' => SameMembers Δ Δ'
  | r, r' => r = r'

/-- The premise ∀x∈a ∃y θ of a reflection with conclusion ∃w ∀x∈a ∃y∈w θ. -/
def Form.reflected : Formula Ordinal → Formula Ordinal
  | .unbounded _ (.within _ a (.within _ _ θ)) => .allIn a (.ex θ)
  | φ => φ

/-- The proof codes (7.1, 7.6). -/
inductive Code
  | P (σ : List (Term Ordinal))
  | I (φ : Formula Ordinal) (a : Term Ordinal) (Q : Code)
  | R (φ : Formula Ordinal) (Q₀ Q₁ : Code)
  | E (Q : Code)
  | B (φ : Formula Ordinal) (γ : Ordinal) (Q : Code)
  | C (t : Ordinal) (Q : Code)

/-- l, o, d, h₀ and h₁: the values of step (i) in 7.6. The lists count as sets. -/
structure Labels where
  sequent : List (Formula Ordinal)
  height : Ordinal
  cutRank : Nat
  h0 : Ordinal
  h1 : List Ordinal

/-- r and n: the values of step (ii) in 7.6. -/
structure Step where
  rule : Rule
  premise : Term Ordinal → Code

/-- Γ \ {φ}. -/
def without (Γ : List (Formula Ordinal)) (φ : Formula Ordinal) : List (Formula Ordinal) :=
  Γ.filter (· ≠ φ)

/-- A well-founded proof, for the proofs of the axioms. A leaf has height 0 and the rule `truth`. -/
inductive Derivation
  | leaf (sequent : List (Formula Ordinal))
  | node (sequent : List (Formula Ordinal)) (rule : Rule) (height : Ordinal)
    (premise : Term Ordinal → Derivation)

variable [S : Settings]

/-- β_a (6.4): the least stage above the support of `a`. -/
def Term.beta (a : Term Ordinal) : Ordinal := a.supp.foldr (fun γ β => (γ + 1).max β) 0

/-- b_a (6.4), the term for a ∪ {a}. -/
def Term.successor (a : Term Ordinal) : Term Ordinal :=
  .sep a.beta (.or (.mem (.var 0) (.term a)) (.eq (.var 0) (.term a)))

/-- `b_a = a ∪ {a}`. -/
def successorLemma (a : Term Ordinal) : Formula Ordinal :=
  (successorMatrix.subst 1 a).subst 0 a.successor

/-- A syntactic reason why one of the formulas is true. -/
inductive Evident : List (Formula Ordinal) → Prop
  | excludedMiddle {Δ θ} : θ.WF → θ ∈ Δ → θ.neg ∈ Δ → Evident Δ
  | successor {Δ a} : a.WF → successorLemma a ∈ Δ → Evident Δ
  | inst {Δ Δ' φ a} : Evident Δ → φ.WF → φ.kind = .conj → a.WF → φ.index Ordinal.cmp a = true →
    (∀ ψ ∈ Δ, (if ψ = φ then φ.inst a else ψ) ∈ Δ') → Evident Δ'

/-- The third column of 6.1. -/
def Rule.Valid : Rule → Prop
  | .truth Δ => (∀ φ ∈ Δ, φ.WF ∧ φ.bounded = true) ∧ Evident Δ
  | .conj φ => φ.WF ∧ φ.kind = .conj
  | .disj φ a => φ.WF ∧ φ.kind = .disj ∧ a.WF ∧ φ.index Ordinal.cmp a = true
  | .cut φ => φ.WF
  | .refl φ => φ.WF ∧ ∃ a θ, φ = .ex (.allIn (.term a) (.exIn (.var 1) θ)) ∧
    θ.bounded = true ∧ θ.closedAt 2 = true
  | .rep a => a.WF

/-- The second column of 6.1, for `a` in L_α. -/
def Rule.admits (a : Term Ordinal) : Rule → Bool
  | .truth _ => false
  | .conj φ => φ.index Ordinal.cmp a
  | .disj .. | .refl _ => a.isZero
  | .cut _ => a.isZero || a.isOne
  | .rep b => a = b

/-- `a ∈ ι(r)`. -/
def Rule.Arity (r : Rule) (a : Term Ordinal) : Prop := a.WF ∧ r.admits a = true

namespace Derivation

/-- P₀ (6.4). -/
def successor : Derivation :=
  node [Ax 0] (.conj (Ax 0)) Omega fun a =>
    node [(Ax 0).inst a] (.disj ((Ax 0).inst a) a.successor) (a.beta + 1) fun _ =>
      leaf [successorLemma a]

/-- The proof of ¬φ, φ at height Ω, for φ = ∃y θ (6.5). -/
def existential (φ : Formula Ordinal) : Derivation :=
  node [φ.neg, φ] (.conj φ.neg) Omega fun d =>
    node [(φ.inst d).neg, φ] (.disj φ d) (d.beta + 1) fun _ =>
      leaf [(φ.inst d).neg, φ.inst d]

/-- The proof of ¬φ, φ for φ = ¬θ(c) ∨ ∃y θ', or for φ = ∃y θ' (6.5). -/
def identity : Formula Ordinal → Derivation
  | .or ψ χ =>
    let φ := Form.or ψ χ
    node [φ.neg, φ] (.disj φ 0) (Omega + 3) fun _ =>
      node [φ.neg, φ, ψ] (.disj φ 1) (Omega + 2) fun _ =>
        node [φ.neg, ψ, χ] (.conj φ.neg) (Omega + 1) fun i =>
          if i.isZero then leaf [ψ.neg, ψ] else existential χ
  | φ => existential φ

/-- The proof of an instance φ of collection that has `i` outer quantifiers left (6.5). -/
def collection : (i : Nat) → Formula Ordinal → Derivation
  | i + 1, φ => node [φ] (.conj φ) (Omega + .ofNat (i + 9)) fun a => collection i (φ.inst a)
  | 0, φ =>
    let notA := φ.inst 0
    let A := notA.neg
    let goal := φ.inst 1
    node [φ] (.disj φ 0) (Omega + 8) fun _ =>
      node [notA, φ] (.disj φ 1) (Omega + 7) fun _ =>
        node [notA, goal] (.refl goal) (Omega + 6) fun _ =>
          node [notA, A] (.conj A) (Omega + 5) fun c =>
            node [notA, A.inst c] (.disj notA c) (Omega + 4) fun _ =>
              identity (A.inst c)

/-- P_n, the proof of Ax_n. -/
def ofAxiom : Nat → Derivation
  | 0 => successor
  | n + 1 => collection ((collectionAt n).parameters + 1) (Ax (n + 1))

end Derivation

/-- A node of the proof P (6.6): a node of the search tree with its label, or the rest of the proof
of an axiom. -/
inductive Position
  | search (σ : List (Term Ordinal)) (Γ : List (Formula Ordinal))
  | inAxiom (D : Derivation)

namespace Position

def sequent : Position → List (Formula Ordinal)
  | search _ Γ | inAxiom (.leaf Γ) | inAxiom (.node Γ ..) => Γ

def height : Position → Ordinal
  | search σ _ => Eps σ
  | inAxiom (.leaf _) => 0
  | inAxiom (.node _ _ o _) => o

def rule : Position → Rule
  | search σ Γ =>
    match Search.move Ordinal.cmp σ Γ with
    | .assume n => .cut (Ax n)
    | .split φ => .conj φ
    | .witness φ b => .disj φ b
    | .idle => .rep 0
  | inAxiom (.leaf Γ) => .truth Γ
  | inAxiom (.node _ r ..) => r

/-- The child `a` of a node, if there is one. -/
def child (a : Term Ordinal) : Position → Option Position
  | search σ Γ =>
    if σ.length % 2 = 0 ∧ a.isOne then some (inAxiom (.ofAxiom (σ.length / 2)))
    else ((Search.move Ordinal.cmp σ Γ).child Ordinal.cmp Γ a).map (search (σ ++ [a]))
  | inAxiom (.leaf _) => none
  | inAxiom (.node _ r _ premise) =>
    if a.wf Ordinal.cmp && r.admits a then some (inAxiom (premise a)) else none

def root : Position := search [] []

/-- The node of P at the path `σ`, if there is one. -/
def locate (σ : List (Term Ordinal)) : Option Position :=
  σ.foldl (fun p a => p.bind (child a)) (some root)

end Position

namespace Basic

/-- The labels of a basic code (7.1, 7.9, 8.6). The sequent has its newest formula first, so that a
premise shares the tail. -/
def labels (σ : List (Term Ordinal)) : Labels :=
  let p := (Position.locate σ).getD .root
  { sequent := p.sequent.reverse, height := p.height, cutRank := S.parameters + 6, h0 := 0,
    h1 := pathSupp σ }

/-- The rule and the premises of a basic code (7.1). -/
def step (σ : List (Term Ordinal)) : Step where
  rule := ((Position.locate σ).getD .root).rule
  premise a := if (Position.locate (σ ++ [a])).isSome then .P (σ ++ [a]) else .P []

end Basic

end Bachmann
