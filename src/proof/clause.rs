//! The clauses of the paper that give a code its last rule.

use std::fmt;

macro_rules! clauses {
    ($($operator:literal $number:literal { $($name:ident => $text:literal,)* })*) => {
        /// One case in the definition of r and n.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) enum Clause {
            $($(#[doc = $text] $name,)*)*
        }

        impl Clause {
            #[cfg(test)]
            pub(crate) const ALL: &[Self] = &[$($(Self::$name,)*)*];

            fn row(self) -> [&'static str; 3] {
                match self {
                    $($(Self::$name => [$operator, $number, $text],)*)*
                }
            }
        }
    };
}

clauses! {
    "P" "6.6" {
        SearchCut => "a node of even length cuts on the next axiom",
        SearchAnd => "the scheduled formula is conjunctive",
        SearchOr => "the scheduled formula is disjunctive, and the scheduled term is an index",
        SearchRep => "the scheduled formula is disjunctive, and the scheduled term is no index",
    }
    "P" "6.4" {
        SuccessorAll => "the successor axiom is proved for each set",
        SuccessorWitness => "the successor of the set is the witness",
        SuccessorLeaf => "the witness is the successor",
    }
    "P" "6.5" {
        CollectionQuantifier => "an outer quantifier of a collection axiom",
        CollectionFirst => "the first disjunct of collection, its negated premise",
        CollectionSecond => "the second disjunct of collection, its conclusion",
        CollectionReflect => "the conclusion of collection follows by reflection",
        CollectionPremise => "the premise of collection is proved for each member of the bound",
        CollectionMember => "the same member refutes the premise",
        GuardFirst => "the bound is a separation term: the member fails its condition",
        GuardSecond => "the bound is a separation term: the member has a witness",
        GuardSplit => "the bound is a separation term: both conjuncts of the refutation",
        GuardLeaf => "excluded middle for the condition of the bound",
        CollectionAll => "each candidate for y is considered",
        CollectionWitness => "the same candidate is the witness",
        CollectionLeaf => "excluded middle for the matrix",
    }
    "I" "7.11" {
        InvertAnd => "the inverted formula is principal, so one premise is repeated",
        InvertTrue => "the inverted formula is in a leaf, which takes its instance",
        InvertOther => "any other rule is kept",
    }
    "R" "7.12" {
        ReduceOr => "the negated formula is principal, so the cut is on its instance",
        ReduceOther => "any other rule is kept",
    }
    "E" "7.13" {
        EliminateConjunctive => "a cut of rank at least 2 on a conjunctive formula is reduced",
        EliminateDisjunctive => "a cut of rank at least 2 on a disjunctive formula is reduced",
        EliminateOther => "any other rule is kept",
    }
    "B" "9.2" {
        BoundUnintended => "unintended case: the height exceeds the bound and the formula is not Π",
        BoundAnd => "the bounded formula is principal in And",
        BoundOr => "the bounded formula is principal in Or",
        BoundOther => "any other rule is kept",
    }
    "C" "9.5" {
        CollapseUnintended => "unintended case: the proof is not collapsing",
        CollapseTrue => "a leaf is kept",
        CollapseAnd => "And is kept",
        CollapseOr => "Or is kept",
        CollapseCutDisjunctive => "a cut on a disjunctive formula is bounded by its collapsed premise 1",
        CollapseCutConjunctive => "a cut on a conjunctive formula is bounded by its collapsed premise 0",
        CollapseRef => "reflection becomes Or, with a stage of L as the witness",
        CollapseRep => "Rep is kept",
    }
}

impl Clause {
    /// The letter of the operator.
    pub(crate) fn operator(self) -> &'static str {
        self.row()[0]
    }

    /// The number of the result whose proof has the clause.
    pub(crate) fn paper(self) -> &'static str {
        self.row()[1]
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.row()[2])
    }
}
