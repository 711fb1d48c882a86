% Laws of relation algebra, of the Z toolkit and of sets with products. Each is given as its premises and
% its denied conclusion, so law/2 and finite_law/2 have no solution. A finite_law/2 has one in infinite
% sets. Every third law has a twin under wrong/2, which has a counterexample.
%
% The peers are typed. So a goal says set/1 or rel/1 wherever no other premise implies it.

:- discontiguous law/2, finite_law/2, wrong/2.

% Inverses.
law(inv_twice, (inv(R,S), ninv(S,R))).
law(inv_union, (un(R,S,U), inv(U,V), inv(R,R1), inv(S,S1), nun(R1,S1,V))).
law(inv_comp, (comp(R,S,T), inv(T,T1), inv(R,R1), inv(S,S1), ncomp(S1,R1,T1))).
wrong(inv_comp, (comp(R,S,T), inv(T,T1), inv(R,R1), inv(S,S1), ncomp(R1,S1,T1))).
law(inv_meet, (inters(R,S,M), inv(M,V), inv(R,R1), inv(S,S1), ninters(R1,S1,V))).
law(inv_difference, (diff(R,S,D), inv(D,V), inv(R,R1), inv(S,S1), ndiff(R1,S1,V))).
law(inv_monotone, (subset(R,S), inv(R,R1), inv(S,S1), nsubset(R1,S1))).
wrong(inv_monotone, (subset(R,S), inv(R,R1), inv(S,S1), nsubset(S1,R1))).
law(inv_identity, (id(_,I), ninv(I,I))).
law(inv_product, (cp(A,B,P), inv(P,Q), ncp(B,A,Q))).
law(dom_inv, (inv(R,S), ran(R,B), ndom(S,B))).
wrong(dom_inv, (inv(R,S), dom(R,B), ndom(S,B))).

% Composition.
law(comp_associates, (comp(R,S,RS), comp(RS,T,L), comp(S,T,ST), ncomp(R,ST,L))).
law(comp_associates_five,
    (comp(P,Q,A), comp(A,R,B), comp(B,S,C), comp(C,T,L), comp(S,T,D), comp(R,D,E), comp(Q,E,F), ncomp(P,F,L))).
law(powers_commute, (comp(R,R,R2), comp(R2,R,R3), comp(R2,R3,L), ncomp(R3,R2,L))).
wrong(powers_commute, (comp(R,R,R2), comp(R2,R,R3), comp(R2,R3,L), ncomp(R3,R3,L))).
law(comp_union_left, (un(S,T,U), comp(R,U,L), comp(R,S,A), comp(R,T,B), nun(A,B,L))).
law(comp_union_right, (un(R,S,U), comp(U,T,L), comp(R,T,A), comp(S,T,B), nun(A,B,L))).
law(comp_meet, (inters(S,T,M), comp(R,M,L), comp(R,S,A), comp(R,T,B), inters(A,B,C), nsubset(L,C))).
wrong(comp_meet, (inters(S,T,M), comp(R,M,L), comp(R,S,A), comp(R,T,B), ninters(A,B,L))).
law(comp_monotone, (subset(R,R1), subset(S,S1), comp(R,S,A), comp(R1,S1,B), nsubset(A,B))).
law(comp_empty, (rel(R), ncomp(R,{},{}))).
law(comp_difference, (diff(S,T,D), comp(R,D,L), comp(R,S,A), comp(R,T,B), diff(A,B,C), nsubset(C,L))).
wrong(comp_difference, (diff(S,T,D), comp(R,D,L), comp(R,S,A), comp(R,T,B), diff(A,B,C), nsubset(L,C))).
law(identity_left, (dom(R,D), subset(D,A), id(A,I), ncomp(I,R,R))).
law(identities_compose, (id(A,I), id(B,J), comp(I,J,K), inters(A,B,C), nid(C,K))).
law(within_own_zigzag, (inv(R,V), comp(R,V,A), comp(A,R,B), nsubset(R,B))).
wrong(within_own_zigzag, (inv(R,V), comp(R,V,A), ncomp(A,R,R))).
law(square_of_union,
    (un(R,S,U), comp(R,R,A), comp(R,S,B), comp(S,R,C), comp(S,S,D), un(A,B,E), un(C,D,F), un(E,F,G), ncomp(U,U,G))).
law(commuting_squares, (comp(R,S,T), comp(S,R,T), comp(R,R,R2), comp(S,S,S2), comp(T,T,L), ncomp(R2,S2,L))).
law(comp_empty_if_apart, (ran(R,B), dom(S,C), disj(B,C), ncomp(R,S,{}))).
wrong(comp_empty_if_apart, (dom(R,B), ran(S,C), disj(B,C), ncomp(R,S,{}))).

% The modular laws, and Schroeder's and Tarski's rules. A complement is taken within a product.
law(dedekind,
    (comp(R,S,RS), inters(RS,T,L), inv(R,R1), inv(S,S1), comp(T,S1,A), inters(R,A,B), comp(R1,T,C), inters(S,C,D),
     comp(B,D,E), nsubset(L,E))).
law(modular_right,
    (rel(T), comp(R,S,RS), inters(RS,T,L), inv(S,S1), comp(T,S1,A), inters(R,A,B), comp(B,S,C), nsubset(L,C))).
law(modular_left, (comp(R,S,RS), inters(RS,T,L), inv(R,R1), comp(R1,T,A), inters(S,A,B), comp(R,B,C), nsubset(L,C))).
wrong(modular_left, (comp(R,S,RS), inters(RS,T,L), inv(R,R1), comp(R1,T,A), inters(S,A,B), ncomp(R,B,L))).
law(cycle_left, (comp(R,S,A), disj(A,T), inv(R,R1), comp(R1,T,B), ndisj(B,S))).
law(cycle_right, (comp(R,S,A), inv(S,S1), comp(T,S1,B), disj(B,R), ndisj(A,T))).
law(schroeder,
    (cp(A,A,U), subset(R,U), subset(S,U), subset(T,U), comp(R,S,C), subset(C,T),
     diff(U,T,NotT), diff(U,S,NotS), inv(R,R1), comp(R1,NotT,D), nsubset(D,NotS))).
wrong(schroeder,
    (cp(A,A,U), subset(R,U), subset(S,U), subset(T,U), comp(R,S,C), subset(C,T),
     diff(U,T,NotT), diff(U,S,NotS), comp(R,NotT,D), nsubset(D,NotS))).
law(schroeder_back,
    (cp(A,A,U), subset(R,U), subset(S,U), rel(T), diff(U,T,NotT), diff(U,R,NotR), inv(S,S1), comp(NotT,S1,D),
     subset(D,NotR), comp(R,S,C), nsubset(C,T))).
law(residual,
    (cp(A,A,U), subset(R,U), subset(T,U), inv(R,R1), diff(U,T,NotT), comp(R1,NotT,B), diff(U,B,Q), comp(R,Q,C),
     nsubset(C,T))).
law(tarski, (cp(A,A,U), subset(R,U), R neq {}, comp(U,R,B), ncomp(B,U,U))).
wrong(tarski, (cp(A,A,U), subset(R,U), R neq {}, ncomp(U,R,U))).
law(residual_is_transitive,
    (cp(A,A,U), subset(R,U), inv(R,R1), diff(U,R,NotR), comp(R1,NotR,B), diff(U,B,Q), comp(Q,Q,C), nsubset(C,Q))).
law(vector_complement, (cp(A,A,U), subset(V,U), comp(V,U,V), diff(U,V,W), ncomp(W,U,W))).
law(desargues,
    (inv(A,A1), inv(D,D1), inv(E,E1), inv(F,F1), comp(A1,E,AE), comp(B,F1,BF), inters(AE,BF,P),
     comp(E1,C,EC), comp(F,D1,FD), inters(EC,FD,Q), comp(P,Q,PQ), comp(A1,C,AC), comp(B,D1,BD), inters(AC,BD,M),
     inters(M,PQ,N), comp(A,N,AN), comp(AN,D,Path),
     comp(A,B,AB), comp(C,D,CD), comp(E,F,EF), inters(AB,CD,Two), inters(Two,EF,Three), nsubset(Three,Path))).
wrong(desargues,
    (inv(A,A1), inv(D,D1), comp(A1,C,AC), comp(B,D1,BD), inters(AC,BD,M), comp(A,M,AM), comp(AM,D,Path),
     comp(A,B,AB), comp(C,D,CD), ninters(AB,CD,Path))).

% Domains and ranges.
law(dom_union, (un(R,S,U), dom(R,A), dom(S,B), un(A,B,C), ndom(U,C))).
law(ran_union, (un(R,S,U), ran(R,A), ran(S,B), un(A,B,C), nran(U,C))).
law(dom_meet, (inters(R,S,M), dom(M,D), dom(R,A), dom(S,B), inters(A,B,C), nsubset(D,C))).
wrong(dom_meet, (inters(R,S,M), dom(M,D), dom(R,A), dom(S,B), ninters(A,B,D))).
law(dom_empty, (dom(R,{}), R neq {})).
law(within_dom_times_ran, (dom(R,A), ran(R,B), cp(A,B,P), nsubset(R,P))).
law(dom_comp, (comp(R,_,T), dom(T,A), dom(R,B), nsubset(A,B))).
wrong(dom_comp, (comp(R,_,T), dom(T,A), ndom(R,A))).
law(dom_comp_exactly, (comp(R,S,T), dom(S,B), inv(R,V), rimg(V,B,A), ndom(T,A))).
law(ran_comp_exactly, (comp(R,S,T), ran(R,B), rimg(S,B,C), nran(T,C))).
law(ran_difference, (diff(R,S,D), ran(D,C), ran(R,A), ran(S,B), diff(A,B,E), nsubset(E,C))).
wrong(ran_difference, (diff(R,S,D), ran(D,C), ran(R,A), ran(S,B), ndiff(A,B,C))).

% Products.
law(product_union, (un(B,C,U), cp(A,U,P), cp(A,B,Q), cp(A,C,R), nun(Q,R,P))).
law(product_difference, (diff(B,C,D), cp(A,D,P), cp(A,B,Q), cp(A,C,R), ndiff(Q,R,P))).
law(products_meet, (cp(A,B,P), cp(C,D,Q), inters(P,Q,M), inters(A,C,E), inters(B,D,F), ncp(E,F,M))).
wrong(products_meet, (cp(A,B,P), cp(C,D,Q), un(P,Q,M), un(A,C,E), un(B,D,F), ncp(E,F,M))).
law(product_empty, (cp(A,B,{}), A neq {}, B neq {})).
law(product_commutes_rarely, (cp(A,B,P), cp(B,A,P), A neq {}, B neq {}, A neq B)).
law(product_cancels, (cp(A,C,P), cp(B,C,P), C neq {}, A neq B)).
wrong(product_cancels, (cp(A,C,P), cp(B,C,P), A neq B)).
law(difference_of_products,
    (cp(A,B,P), cp(C,D,Q), diff(P,Q,L), diff(A,C,E), cp(E,B,R), diff(B,D,F), cp(A,F,S), nun(R,S,L))).
law(square_monotone, (cp(A,A,P), cp(B,B,Q), subset(P,Q), nsubset(A,B))).
law(products_compose, (cp(A,B,P), cp(C,D,Q), ndisj(B,C), comp(P,Q,T), ncp(A,D,T))).
wrong(products_compose, (cp(A,B,P), cp(C,D,Q), B neq {}, C neq {}, comp(P,Q,T), ncp(A,D,T))).

% Restriction.
law(dres_as_comp, (dres(A,R,S), id(A,I), ncomp(I,R,S))).
law(rres_as_meet, (rres(R,B,S), dom(R,A), cp(A,B,P), ninters(R,P,S))).
law(dres_twice, (dres(B,R,S), dres(A,S,T), inters(A,B,C), ndres(C,R,T))).
wrong(dres_twice, (dres(B,R,S), dres(A,S,T), un(A,B,C), ndres(C,R,T))).
law(dres_and_dares, (dres(A,R,S), dares(A,R,T), neg((un(S,T,R), disj(S,T))))).
law(restrictions_commute, (dres(A,R,S), rres(S,B,T), rres(R,B,U), ndres(A,U,T))).
law(rares_twice, (rares(R,A,S), rares(S,B,T), un(A,B,C), nrares(R,C,T))).
wrong(rares_twice, (rares(R,A,S), rares(S,B,T), inters(A,B,C), nrares(R,C,T))).
law(dom_dares, (dares(A,R,S), dom(R,D), diff(D,A,E), ndom(S,E))).
law(inv_dres, (dres(A,R,S), inv(S,T), inv(R,V), nrres(V,A,T))).
law(restriction_slides, (rres(R,A,R1), comp(R1,S,T), dres(A,S,S1), ncomp(R,S1,T))).
wrong(restriction_slides, (rres(R,A,R1), comp(R1,S,T), rres(S,A,S1), ncomp(R,S1,T))).

% Images.
law(image_union, (un(A,B,U), rimg(R,U,L), rimg(R,A,C), rimg(R,B,D), nun(C,D,L))).
law(image_as_range, (dres(A,R,S), ran(S,B), nrimg(R,A,B))).
law(image_meet, (inters(A,B,M), rimg(R,M,L), rimg(R,A,C), rimg(R,B,D), inters(C,D,E), nsubset(L,E))).
wrong(image_meet, (pfun(R), inters(A,B,M), rimg(R,M,L), rimg(R,A,C), rimg(R,B,D), ninters(C,D,L))).
law(image_comp, (comp(R,S,T), rimg(R,A,B), rimg(S,B,C), nrimg(T,A,C))).
law(image_conjugate, (rimg(R,A,C), disj(C,B), inv(R,V), rimg(V,B,D), ndisj(A,D))).
law(preimage_difference, (pfun(F), inv(F,V), diff(A,B,D), rimg(V,D,L), rimg(V,A,C), rimg(V,B,E), ndiff(C,E,L))).
wrong(preimage_difference, (inv(_,V), diff(A,B,D), rimg(V,D,L), rimg(V,A,C), rimg(V,B,E), ndiff(C,E,L))).
law(image_of_preimage, (pfun(F), inv(F,V), rimg(V,B,A), rimg(F,A,C), ran(F,D), ninters(B,D,C))).
law(frobenius, (pfun(F), inv(F,V), rimg(V,B,C), inters(A,C,M), rimg(F,M,L), rimg(F,A,D), ninters(D,B,L))).
law(preimage_of_image, (dom(R,D), subset(A,D), rimg(R,A,B), inv(R,V), rimg(V,B,C), nsubset(A,C))).
wrong(preimage_of_image, (pfun(R), dom(R,D), subset(A,D), rimg(R,A,B), inv(R,V), nrimg(V,B,A))).

% Override.
law(oplus_associates, (oplus(R,S,A), oplus(A,T,L), oplus(S,T,B), noplus(R,B,L))).
law(oplus_units, (rel(R), neg((oplus(R,R,R), oplus(R,{},R), oplus({},R,R))))).
law(oplus_apart, (dom(R,A), dom(S,B), disj(A,B), un(R,S,U), noplus(R,S,U))).
wrong(oplus_apart, (rel(R), rel(S), disj(R,S), un(R,S,U), noplus(R,S,U))).
law(dom_oplus, (oplus(R,S,T), dom(R,A), dom(S,B), un(A,B,C), ndom(T,C))).
law(oplus_by_dares, (dom(S,D), dares(D,R,Q), un(Q,S,T), noplus(R,S,T))).
law(dres_oplus, (oplus(R,S,T), dres(A,T,L), dres(A,R,R1), dres(A,S,S1), noplus(R1,S1,L))).
wrong(dres_oplus, (oplus(R,S,T), rres(T,A,L), rres(R,A,R1), rres(S,A,S1), noplus(R1,S1,L))).
law(oplus_functions, (pfun(F), pfun(G), oplus(F,G,H), npfun(H))).
law(function_before_oplus, (pfun(F), oplus(R,S,T), comp(F,T,L), comp(F,R,A), comp(F,S,B), noplus(A,B,L))).
law(updates_commute, (X neq Y, oplus(R,{X-V},A), oplus(A,{Y-W},L), oplus(R,{Y-W},B), noplus(B,{X-V},L))).
wrong(updates_commute, (oplus(R,{X-V},A), oplus(A,{Y-W},L), oplus(R,{Y-W},B), noplus(B,{X-V},L))).
law(read_own_update, (oplus(_,{X-V},S), napply_to(S,X,V))).
law(idle_update, (apply(F,X,Y), noplus(F,{X-Y},F))).
law(read_past_update, (apply_to(R,X,V), X neq Y, oplus(R,{Y-_},S), napply_to(S,X,V))).
wrong(read_past_update, (apply_to(R,X,V), oplus(R,{_-_},S), napply_to(S,X,V))).

% Functions, injections and bijections.
law(functions_compose, (pfun(F), pfun(G), comp(F,G,H), npfun(H))).
law(apply_comp, (apply(F,X,Y), apply(G,Y,Z), comp(F,G,H), napply(H,X,Z))).
law(functions_unite, (pfun(F), pfun(G), dom(F,A), dom(G,B), dres(B,F,M), dres(A,G,M), un(F,G,H), npfun(H))).
wrong(functions_unite, (pfun(F), pfun(G), disj(F,G), un(F,G,H), npfun(H))).
law(function_by_identity, (inv(F,V), comp(V,F,C), ran(F,B), id(B,C), npfun(F))).
law(function_before_meet, (pfun(F), inters(S,T,M), comp(F,M,L), comp(F,S,A), comp(F,T,B), ninters(A,B,L))).
law(functions_within_are_equal, (pfun(G), subset(F,G), dom(F,A), dom(G,A), F neq G)).
wrong(functions_within_are_equal, (pfun(G), subset(F,G), ran(F,A), ran(G,A), F neq G)).
law(shunting, (pfun(F), dom(F,A), ran(R,B), subset(B,A), comp(R,F,C), subset(C,S), inv(F,V), comp(S,V,D), nsubset(R,D))).
law(injections_compose, (inv(F,F1), pfun(F1), inv(G,G1), pfun(G1), comp(F,G,H), inv(H,H1), npfun(H1))).
law(first_factor_injects,
    (pfun(F), pfun(G), ran(F,B), dom(G,C), subset(B,C), comp(F,G,H), inv(H,H1), pfun(H1), inv(F,F1), npfun(F1))).
wrong(first_factor_injects,
    (pfun(F), pfun(G), ran(F,B), dom(G,C), subset(B,C), comp(F,G,H), inv(H,H1), pfun(H1), inv(G,G1), npfun(G1))).
law(injection_cancels,
    (inv(F,V), pfun(V), dom(F,A), ran(G,B), subset(B,A), ran(H,C), subset(C,A), comp(G,F,L), comp(H,F,L), G neq H)).
law(surjection_cancels,
    (pfun(F), ran(F,A), dom(G,B), subset(B,A), dom(H,C), subset(C,A), comp(F,G,L), comp(F,H,L), G neq H)).
law(two_sided_inverse, (dom(F,A), dom(G,B), ran(F,B), ran(G,A), comp(F,G,I), id(A,I), comp(G,F,J), id(B,J), ninv(F,G))).
wrong(two_sided_inverse, (pfun(F), pfun(G), dom(F,A), comp(F,G,I), id(A,I), ninv(F,G))).
law(involution_is_own_inverse, (pfun(F), dom(F,A), id(A,I), comp(F,F,I), ninv(F,F))).
law(idempotent_fixes_range, (pfun(F), comp(F,F,F), ran(F,B), id(B,I), ndres(B,F,I))).
law(swap_keeps_injection,
    (apply(F,X,V), apply(F,Y,W), inv(F,F1), pfun(F1), oplus(F,{X-W,Y-V},G), inv(G,G1), npfun(G1))).
wrong(swap_keeps_injection, (apply(F,X,_), apply(F,_,W), inv(F,F1), pfun(F1), oplus(F,{X-W},G), inv(G,G1), npfun(G1))).

% Orders and equivalences.
law(inverse_is_transitive, (comp(R,R,A), subset(A,R), inv(R,V), comp(V,V,B), nsubset(B,V))).
law(preorder_is_idempotent, (cp(A,A,U), subset(R,U), id(A,I), subset(I,R), comp(R,R,B), subset(B,R), B neq R)).
law(transitives_meet, (comp(R,R,A), subset(A,R), comp(S,S,B), subset(B,S), inters(R,S,M), comp(M,M,C), nsubset(C,M))).
wrong(transitives_meet, (comp(R,R,A), subset(A,R), comp(S,S,B), subset(B,S), un(R,S,M), comp(M,M,C), nsubset(C,M))).
law(strict_order_is_asymmetric, (comp(R,R,B), subset(B,R), dom(R,A), id(A,I), disj(R,I), inv(R,V), ndisj(R,V))).
law(kernel_is_equivalence, (pfun(F), inv(F,V), comp(F,V,K), neg((inv(K,K), comp(K,K,K))))).
law(strict_part_is_transitive,
    (comp(R,R,B), subset(B,R), dom(R,A), id(A,I), inv(R,V), inters(R,V,M), subset(M,I), diff(R,I,S), comp(S,S,C),
     nsubset(C,S))).
wrong(strict_part_is_transitive, (comp(R,R,B), subset(B,R), dom(R,A), id(A,I), diff(R,I,S), comp(S,S,C), nsubset(C,S))).
law(euclidean_is_equivalence,
    (dom(R,D), ran(R,E), un(D,E,A), id(A,I), subset(I,R), inv(R,V), comp(V,R,B), subset(B,R), neg((R = V, comp(R,R,R))))).
law(classes_are_equal_or_apart,
    (inv(R,R), comp(R,R,C), subset(C,R), rimg(R,{_},A), rimg(R,{_},B), ndisj(A,B), A neq B)).
law(commuting_equivalences,
    (inv(R,R), comp(R,R,R), inv(S,S), comp(S,S,S), comp(R,S,T), comp(S,R,T), neg((inv(T,T), comp(T,T,T))))).
wrong(commuting_equivalences, (inv(R,R), comp(R,R,R), inv(S,S), comp(S,S,S), comp(R,S,T), ncomp(T,T,T))).
law(difunctional_kernel, (inv(R,V), comp(R,V,K), comp(K,R,B), subset(B,R), ncomp(K,K,K))).
law(one_of_two_covers,
    (cp(A,A,U), un(R,S,U), inv(R,R), comp(R,R,R), inv(S,S), comp(S,S,S), R neq U, S neq U)).
law(linear_complement_is_transitive,
    (cp(A,A,U), inv(R,V), un(R,V,U), comp(R,R,B), subset(B,R), diff(U,R,S), comp(S,S,C), nsubset(C,S))).
wrong(linear_complement_is_transitive,
    (cp(A,A,U), subset(R,U), id(A,I), subset(I,R), comp(R,R,B), subset(B,R), diff(U,R,S), comp(S,S,C), nsubset(C,S))).
law(closure_by_squaring, (comp(T,T,A), subset(A,T), subset(R,T), comp(R,R,B), un(R,B,S), comp(S,S,C), nsubset(C,T))).
law(closed_sets_meet, (rimg(R,A,C), subset(C,A), rimg(R,B,D), subset(D,B), inters(A,B,M), rimg(R,M,E), nsubset(E,M))).
law(order_pulls_back, (pfun(F), comp(R,R,A), subset(A,R), inv(F,V), comp(F,R,B), comp(B,V,S), comp(S,S,C), nsubset(C,S))).
wrong(order_pulls_back, (pfun(F), comp(R,R,A), subset(A,R), inv(F,V), comp(V,R,B), comp(B,F,S), comp(S,S,C), nsubset(C,S))).
law(diamonds_tile,
    (inv(R,V), comp(V,R,A), comp(R,V,B), subset(A,B), comp(R,R,S), inv(S,W), comp(W,S,C), comp(S,W,D), nsubset(C,D))).
law(simulation_inverts,
    (inv(B,B1), comp(B1,R,P), comp(S,B1,Q), subset(P,Q), inv(R,R1), inv(S,S1), comp(R1,B,L), comp(B,S1,M), nsubset(L,M))).
law(simulations_compose,
    (comp(A,R,P), comp(S,A,Q), subset(P,Q), comp(B,S,V), comp(T,B,W), subset(V,W), comp(B,A,C), comp(C,R,L), comp(T,C,M),
     nsubset(L,M))).
wrong(simulations_compose,
    (comp(A,R,P), comp(S,A,Q), subset(P,Q), comp(B,S,V), comp(T,B,W), subset(V,W), comp(A,B,C), comp(C,R,L), comp(T,C,M),
     nsubset(L,M))).

% Quantifiers and comprehensions.
law(dom_as_comprehension, (rel(R), comprehension(X-_ in R, true, X, D), ndom(R,D))).
law(dres_as_comprehension, (rel(R), set(A), comprehension(X-Y in R, X in A, X-Y, S), ndres(A,R,S))).
law(quantifiers_swap,
    (set(A), set(B), rel(R), some(Y in B, every(X in A, X-Y in R)), neg(every(X in A, some(Y in B, X-Y in R))))).
wrong(quantifiers_swap,
    (set(A), set(B), rel(R), B neq {}, every(X in A, some(Y in B, X-Y in R)), neg(some(Y in B, every(X in A, X-Y in R))))).
law(transitive_by_points, (rel(R), every(X-Y in R, every(K-Z in R, implies(K = Y, X-Z in R))), comp(R,R,C), nsubset(C,R))).
law(function_by_points, (pfun(F), neg(every(X-Y in F, every(K-V in F, implies(K = X, V = Y)))))).
law(no_barber, (set(A), rel(R), some(B in A, every(X in A, (implies(B-X in R, X-X nin R), implies(X-X nin R, B-X in R)))))).
wrong(no_barber, (set(A), rel(R), some(B in A, every(X in A, implies(X-X nin R, B-X in R))))).
law(filters_split,
    (set(A), set(B), comprehension(X in A, X in B, X, S), comprehension(X in A, X nin B, X, T), nun(S,T,A))).
law(increasing_composes,
    (every(X-Y in R, X #< Y), comp(R,R,C), neg(every(X-Z in C, X + 2 #=< Z)))).
law(least_is_unique,
    (rel(R), set(A), every(X-Y in R, implies(Y-X in R, X = Y)), L in A, M in A, every(X in A, (L-X in R, M-X in R)), L neq M)).
wrong(least_is_unique,
    (rel(R), set(A), every(X-Y in R, implies(Y-X in R, X = Y)), L in A, M in A,
     every(X in A, (implies(X-L in R, X = L), implies(X-M in R, X = M))), L neq M)).

% Sets of sets, and relations between pairs.
law(kuratowski_pairs, (A = {X}, B = {X,Y}, C = {V}, D = {V,W}, {A,B} = {C,D}, X-Y neq V-W)).
law(cantor,
    (pfun(F), dom(F,A), every(_-S in F, subset(S,A)), comprehension(X-S in F, X nin S, X, D), ran(F,Sets), D in Sets)).
law(blocks_make_equivalence,
    (set(P), every(A in P, set(A)), every(A in P, every(B in P, (A = B ; disj(A,B)))), rel(R),
     every(X-Y in R, some(A in P, (X in A, Y in A))), every(A in P, every(X in A, every(Y in A, X-Y in R))), ncomp(R,R,R))).
wrong(blocks_make_equivalence,
    (set(P), every(A in P, set(A)), rel(R),
     every(X-Y in R, some(A in P, (X in A, Y in A))), every(A in P, every(X in A, every(Y in A, X-Y in R))), ncomp(R,R,R))).
law(chain_of_functions,
    (set(C), every(F in C, pfun(F)), every(F in C, every(G in C, (subset(F,G) ; subset(G,F)))), rel(U),
     every(P in U, some(F in C, P in F)), npfun(U))).
law(product_reassociates,
    (cp(A,B,AB), cp(AB,C,L), cp(B,C,BC), comprehension((X-Y)-Z in L, true, X-(Y-Z), M), ncp(A,BC,M))).
law(swap_is_bijection,
    (rel(R), comprehension(X-Y in R, true, (X-Y)-(Y-X), F), inv(F,G), inv(R,V), neg((pfun(F), pfun(G), ran(F,V))))).
wrong(swap_is_bijection, (rel(R), comprehension(X-Y in R, true, (X-Y)-X, F), inv(F,G), neg((pfun(F), pfun(G))))).
law(projections_tabulate,
    (rel(R), comprehension(X-Y in R, true, (X-Y)-X, P), comprehension(X-Y in R, true, (X-Y)-Y, Q), inv(P,V), ncomp(V,Q,R))).
law(parallel_functions,
    (pfun(F), pfun(G), cp(F,G,P), comprehension((X-Y)-(V-W) in P, true, (X-V)-(Y-W), H), npfun(H))).
law(inclusion_is_antisymmetric,
    (set(F), every(A in F, set(A)), cp(F,F,U), comprehension(A-B in U, subset(A,B), A-B, R), inv(R,V), inters(R,V,M), nid(F,M))).
wrong(inclusion_is_antisymmetric,
    (set(F), every(A in F, set(A)), cp(F,F,U), comprehension(A-B in U, subset(A,B), A-B, R), inv(R,V), nun(R,V,U))).

% Sizes.
law(size_inv, (inv(R,S), size(R,N), size(S,M), N #\= M)).
law(size_identity, (id(A,I), size(A,N), size(I,M), N #\= M)).
law(size_dom_function, (pfun(F), dom(F,A), size(F,N), size(A,M), N #\= M)).
wrong(size_dom_function, (pfun(F), ran(F,A), size(F,N), size(A,M), N #\= M)).
law(size_product, (cp(A,B,P), size(A,N), size(B,M), size(P,K), K #\= N * M)).
law(size_oplus, (oplus(R,S,T), size(R,N), size(S,M), size(T,K), K #> N + M)).
law(size_image, (pfun(F), rimg(F,A,B), size(A,N), size(B,M), M #> N)).
wrong(size_image, (rimg(_,A,B), size(A,N), size(B,M), M #> N)).
law(function_by_size, (dom(R,A), size(R,N), size(A,N), npfun(R))).
law(size_comp, (comp(R,S,T), size(R,N), size(S,M), size(T,K), K #> N * M)).
law(pigeonhole, (pfun(F), dom(F,A), ran(F,C), subset(C,B), size(A,N), size(B,M), N #> M, inv(F,V), pfun(V))).
wrong(pigeonhole, (pfun(F), dom(F,A), ran(F,C), subset(C,B), size(A,N), size(B,M), M #> 2, N #>= M, inv(F,V), pfun(V))).

% Laws that need finite sets, though they mention no size.
finite_law(injection_is_onto, (pfun(F), inv(F,V), pfun(V), dom(F,A), ran(F,B), subset(B,A), A neq B)).
finite_law(surjection_injects, (pfun(F), dom(F,A), ran(F,A), inv(F,V), npfun(V))).
finite_law(order_has_maximal, (R neq {}, comp(R,R,C), subset(C,R), dom(R,A), id(A,I), disj(R,I), ran(R,B), subset(B,A))).
wrong(order_has_maximal, (R neq {}, inv(R,V), disj(R,V), dom(R,A), ran(R,B), subset(B,A))).
finite_law(left_inverse_is_right,
    (pfun(F), pfun(G), dom(F,A), dom(G,A), ran(F,B), subset(B,A), id(A,I), comp(F,G,I), ncomp(G,F,I))).
finite_law(chain_has_greatest,
    (set(C), C neq {}, every(A in C, every(B in C, (subset(A,B) ; subset(B,A)))), neg(some(A in C, every(B in C, subset(B,A)))))).
finite_law(injections_both_ways,
    (pfun(F), inv(F,F1), pfun(F1), pfun(G), inv(G,G1), pfun(G1), dom(F,A), dom(G,B), ran(F,C), subset(C,B), ran(G,D),
     subset(D,A), C neq B)).
wrong(injections_both_ways,
    (pfun(F), inv(F,F1), pfun(F1), pfun(G), dom(F,A), dom(G,B), ran(F,C), subset(C,B), ran(G,D), subset(D,A), C neq B)).
