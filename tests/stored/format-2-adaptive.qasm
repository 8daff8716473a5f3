OPENQASM 3.0;
include "stdgates.inc";
// qee-compiler format 2
// energy_offset: -1.7209423699099349
// energy_step: 0.1333330857568007
// epsilon: 0.6
// delta: 0.2
// readout_bits: 5
// check_bits: 4
// energy_range: null
// subnormalization: 1.5999999999999999
// encoded_offset: 0.3
// hamiltonian_sha256: "e956cd0caa78203a4c8ffb32684ec12b38de7cfa62c4575a4b8f9b8954e943eb"
// symmetry_shift: null
// options: {"method": "tuned", "dialect": "adaptive", "optimize": "t-count", "state": "the heaviest part of the computed ground state, 4 non-zero amplitudes (the default with --ground)"}
// versions: {"qee-compiler": "0.1.0", "synthesizer": "qiskit 2.6.3"}
// counts: {"qubits": 24, "t_count": 2913, "queries": 20}
// electrons_only: false
// ground: {"overlap": 0.9999800001, "shots": 1, "rank": 1, "shot_failure": 0.19749410009544144, "overlap_given": false}

gate qee_w_h_tdg q0 { h q0; tdg q0; }
gate qee_w_011 q0 { h q0; t q0; h q0; tdg q0; h q0; tdg q0; }
gate qee_w_101 q0 { h q0; tdg q0; h q0; t q0; h q0; tdg q0; }
gate qee_w_111 q0 { h q0; tdg q0; h q0; tdg q0; h q0; tdg q0; }
gate qee_w_100 q0 { h q0; tdg q0; h q0; t q0; h q0; t q0; }
gate qee_w_001 q0 { h q0; t q0; h q0; t q0; h q0; tdg q0; }
gate qee_w_0 q0 { h q0; t q0; }
gate qee_rot18 q0 { qee_w_h_tdg q0; qee_w_011 q0; qee_w_101 q0; qee_w_111 q0; qee_w_100 q0; qee_w_101 q0; qee_w_001 q0; qee_w_101 q0; qee_w_111 q0; qee_w_0 q0; }
gate qee_w_110 q0 { h q0; tdg q0; h q0; tdg q0; h q0; t q0; }
gate qee_w_s_h_z q0 { s q0; h q0; z q0; }
gate qee_rot20 q0 { qee_w_h_tdg q0; qee_w_110 q0; qee_w_111 q0; qee_w_011 q0; qee_w_110 q0; qee_w_100 q0; qee_w_111 q0; qee_w_101 q0; qee_w_001 q0; qee_w_s_h_z q0; }
gate qee_w_000 q0 { h q0; t q0; h q0; t q0; h q0; t q0; }
gate qee_w_010 q0 { h q0; t q0; h q0; tdg q0; h q0; t q0; }
gate qee_w_1 q0 { h q0; tdg q0; }
gate qee_w_s_h_y q0 { s q0; h q0; y q0; }
gate qee_rot19 q0 { t q0; qee_w_101 q0; qee_w_111 q0; qee_w_111 q0; qee_w_111 q0; qee_w_000 q0; qee_w_010 q0; qee_w_110 q0; qee_w_1 q0; qee_w_s_h_y q0; }
gate qee_rot17 q0 { t q0; qee_w_000 q0; qee_w_001 q0; qee_w_100 q0; qee_w_011 q0; qee_w_001 q0; qee_w_001 q0; qee_w_101 q0; qee_w_010 q0; y q0; }
gate qee_w_sdg_h_t q0 { sdg q0; h q0; t q0; }
gate qee_w_h_x q0 { h q0; x q0; }
gate qee_rot22 q0 { qee_w_sdg_h_t q0; qee_w_110 q0; qee_w_101 q0; qee_w_111 q0; qee_w_100 q0; qee_w_000 q0; qee_w_101 q0; qee_w_001 q0; qee_w_h_x q0; }
gate qee_w_h_s_x q0 { h q0; s q0; x q0; }
gate qee_rot21 q0 { qee_w_h_tdg q0; qee_w_011 q0; qee_w_101 q0; qee_w_001 q0; qee_w_010 q0; qee_w_110 q0; qee_w_100 q0; qee_w_010 q0; qee_w_h_s_x q0; }

// the initial state
gate qee_state sys0,sys1 {
 qee_rot18 sys0;
 qee_rot20 sys0;
 qee_rot19 sys1;
 cx sys0,sys1;
 qee_rot17 sys1;
 cx sys0,sys1;
 qee_rot22 sys1;
 cx sys0,sys1;
 qee_rot21 sys1;
 cx sys0,sys1;
}
gate qee_w_11 q0 { h q0; tdg q0; h q0; tdg q0; }
gate qee_rot16 q0 { tdg q0; qee_w_101 q0; qee_w_000 q0; qee_w_100 q0; qee_w_100 q0; qee_w_010 q0; qee_w_001 q0; qee_w_110 q0; qee_w_111 q0; qee_w_11 q0; qee_w_s_h_z q0; }

// the pointer's initial state
gate qee_window ptr0,ptr1 {
 h ptr1;
 x ptr1;
 h ptr0;
 x ptr0;
 cx ptr1,ptr0;
 qee_rot16 ptr0;
 cx ptr1,ptr0;
}

// |a, b, 0> to |a, b, ab>
gate qee_and q0,q1,q2 {
 h q2;
 tdg q2;
 cx q0,q2;
 t q2;
 cx q1,q2;
 tdg q2;
 cx q0,q2;
 t q2;
 cx q1,q2;
 h q2;
 sdg q2;
}

// sets wk0 where the ancillas are idle
gate qee_mark coin0,col0,tok0,wk0,wk1 {
 x tok0;
 x col0;
 x coin0;
 qee_and tok0,col0,wk1;
 qee_and coin0,wk1,wk0;
}
gate qee_rot15 q0 { t q0; qee_w_111 q0; qee_w_001 q0; qee_w_100 q0; qee_w_000 q0; qee_w_011 q0; qee_w_001 q0; qee_w_111 q0; sdg q0; }

// |a, b, ab> to |a, b, 0>, by measuring
def qee_unand(qubit q0, qubit q1, qubit q2) {
 bit m;
 h q2;
 m = measure q2;
 if (m) { cz q0,q1; x q2; }
}

// the inverse of mark
def qee_mark_inv(qubit coin0, qubit col0, qubit tok0, qubit wk0, qubit wk1) {
 qee_unand(coin0,wk1,wk0);
 qee_unand(tok0,col0,wk1);
 x coin0;
 x col0;
 x tok0;
}

// |10> to |10> + |01>, leaving |00> alone
gate qee_givens q0,q1 {
 cx q1,q0;
 sdg q1;
 h q1;
 tdg q1;
 h q1;
 cz q0,q1;
 h q1;
 t q1;
 h q1;
 s q1;
 cx q1,q0;
}

// a token with probabilities 1/2, 1/4, ...
gate qee_spread_tok tok0,tok1,tok2 {
 x tok0;
 qee_givens tok0,tok1;
 qee_givens tok1,tok2;
}

// iX on q2 where q0 and q1 are 1
gate qee_ccix q0,q1,q2 {
 h q2;
 tdg q2;
 cx q0,q2;
 t q2;
 cx q1,q2;
 tdg q2;
 cx q0,q2;
 t q2;
 cx q1,q2;
 h q2;
}

// the inverse of givens
gate qee_givens_inv q0,q1 {
 cx q1,q0;
 sdg q1;
 h q1;
 tdg q1;
 h q1;
 cz q0,q1;
 h q1;
 t q1;
 h q1;
 s q1;
 cx q1,q0;
}

// the inverse of spread_tok
gate qee_spread_tok_inv tok0,tok1,tok2 {
 qee_givens_inv tok1,tok2;
 qee_givens_inv tok0,tok1;
 x tok0;
}
gate qee_pointer_encoding_ctl on0,ptr0,ptr1,tok0,tok1,tok2 {
 qee_spread_tok tok0,tok1,tok2;
 h ptr0;
 h ptr1;
 qee_ccix on0,tok0,ptr1;
 qee_ccix on0,tok1,ptr0;
 tdg on0;
 t tok2;
 cx on0,tok2;
 tdg tok2;
 cx on0,tok2;
 h ptr1;
 h ptr0;
 qee_spread_tok_inv tok0,tok1,tok2;
}

// a token with equal probabilities
gate qee_spread_col col0,col1,col2,col3,col4,col5,col6,col7 {
 x col0;
 qee_givens col0,col4;
 qee_givens col0,col2;
 qee_givens col4,col6;
 qee_givens col0,col1;
 qee_givens col2,col3;
 qee_givens col4,col5;
 qee_givens col6,col7;
}

// a token with probabilities 1/2, 1/4, ...
gate qee_spread_coin coin0,coin1,coin2 {
 x coin0;
 qee_givens coin0,coin1;
 qee_givens coin1,coin2;
}

// PREP
gate qee_prepare coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7 {
 qee_spread_col col0,col1,col2,col3,col4,col5,col6,col7;
 qee_spread_coin coin0,coin1,coin2;
}

// the digit of the bin's threshold that the coin is on
gate qee_toss coin0,coin1,col0,col1,wk0 {
 qee_ccix coin1,col1,wk0;
 cx col1,col0;
 qee_ccix coin0,col0,wk0;
 cx col1,col0;
 sdg wk0;
}

// applies the Pauli string
def qee_paulis_ctl(qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit on0, qubit sys0, qubit sys1, qubit wk0, qubit wk1) {
 sdg sys1;
 cx on0,sys1;
 s sys1;
 cx col1,col0;
 cx col5,col4;
 cx col7,col6;
 cx col4,col0;
 cx col6,col0;
 cz sys0,sys1;
 qee_ccix on0,col0,sys0;
 cz sys0,sys1;
 cx col6,col0;
 cx col4,col0;
 cx col7,col6;
 cx col5,col4;
 cx col1,col0;
 cx col1,col0;
 cx col4,col3;
 cx col6,col5;
 cx col3,col0;
 cx col7,col5;
 cx col5,col0;
 qee_ccix on0,col0,sys1;
 cx col5,col0;
 cx col7,col5;
 cx col3,col0;
 cx col6,col5;
 cx col4,col3;
 cx col1,col0;
 cx col1,col0;
 cx col4,col3;
 cx col3,col0;
 h sys0;
 cz sys0,sys1;
 qee_ccix on0,col0,sys0;
 cz sys0,sys1;
 h sys0;
 cx col3,col0;
 cx col4,col3;
 cx col1,col0;
 s on0;
 t on0;
 t col2;
 cx on0,col2;
 tdg col2;
 cx on0,col2;
 qee_and on0,wk0,wk1;
 sdg sys0;
 qee_ccix wk1,col0,sys0;
 s sys0;
 h sys0;
 cx sys0,sys1;
 qee_ccix wk1,col1,sys0;
 cx sys0,sys1;
 h sys0;
 tdg wk1;
 cx col3,col2;
 cx col5,col4;
 cx col7,col6;
 cx col4,col2;
 cx col6,col2;
 t col2;
 cx wk1,col2;
 tdg col2;
 cx wk1,col2;
 cx col6,col2;
 cx col4,col2;
 cx col7,col6;
 cx col5,col4;
 cx col3,col2;
 cz wk1,col1;
 qee_unand(on0,wk0,wk1);
}
gate qee_toss_repair coin0,coin1,col0,col1 {
 cz coin1,col1;
 cz coin0,col0;
 cz coin0,col1;
}

// clears the toss by measuring it
def qee_toss_erase(qubit coin0, qubit coin1, qubit col0, qubit col1, qubit wk0) {
 bit m;
 h wk0;
 m = measure wk0;
 if (m) { qee_toss_repair coin0,coin1,col0,col1; x wk0; }
}
def qee_select_ctl(qubit coin0, qubit coin1, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit on0, qubit sys0, qubit sys1, qubit wk0, qubit wk1) {
 qee_toss coin0,coin1,col0,col1,wk0;
 qee_paulis_ctl(col0,col1,col2,col3,col4,col5,col6,col7,on0,sys0,sys1,wk0,wk1);
 qee_toss_erase(coin0,coin1,col0,col1,wk0);
}

// the inverse of spread_coin
gate qee_spread_coin_inv coin0,coin1,coin2 {
 qee_givens_inv coin1,coin2;
 qee_givens_inv coin0,coin1;
 x coin0;
}

// the inverse of spread_col
gate qee_spread_col_inv col0,col1,col2,col3,col4,col5,col6,col7 {
 qee_givens_inv col6,col7;
 qee_givens_inv col4,col5;
 qee_givens_inv col2,col3;
 qee_givens_inv col0,col1;
 qee_givens_inv col4,col6;
 qee_givens_inv col0,col2;
 qee_givens_inv col0,col4;
 x col0;
}

// the inverse of prepare
gate qee_prepare_inv coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7 {
 qee_spread_coin_inv coin0,coin1,coin2;
 qee_spread_col_inv col0,col1,col2,col3,col4,col5,col6,col7;
}
def qee_hamiltonian_encoding_ctl(qubit coin0, qubit coin1, qubit coin2, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit on0, qubit sys0, qubit sys1, qubit wk0, qubit wk1) {
 qee_prepare coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7;
 qee_select_ctl(coin0,coin1,col0,col1,col2,col3,col4,col5,col6,col7,on0,sys0,sys1,wk0,wk1);
 qee_prepare_inv coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7;
}
def qee_block_encoding_ctl(qubit coin0, qubit coin1, qubit coin2, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit on0, qubit ptr0, qubit ptr1, qubit sys0, qubit sys1, qubit tok0, qubit tok1, qubit tok2, qubit wk0, qubit wk1) {
 qee_pointer_encoding_ctl on0,ptr0,ptr1,tok0,tok1,tok2;
 qee_hamiltonian_encoding_ctl(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,on0,sys0,sys1,wk0,wk1);
}
def qee_query_ctl(qubit coin0, qubit coin1, qubit coin2, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit on0, qubit ptr0, qubit ptr1, qubit sys0, qubit sys1, qubit tok0, qubit tok1, qubit tok2, qubit wk0, qubit wk1) {
 qee_mark_inv(coin0,col0,tok0,wk0,wk1);
 qee_block_encoding_ctl(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,on0,ptr0,ptr1,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_mark coin0,col0,tok0,wk0,wk1;
}

// a step of the walk where the signal qubit is 1
def qee_controlled_walk(qubit coin0, qubit coin1, qubit coin2, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit ptr0, qubit ptr1, qubit qsp0, qubit sys0, qubit sys1, qubit tok0, qubit tok1, qubit tok2, qubit wk0, qubit wk1) {
 qee_query_ctl(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,qsp0,ptr0,ptr1,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 cz wk0,qsp0;
 sdg qsp0;
}
gate qee_rot2 q0 { qee_w_h_tdg q0; qee_w_110 q0; qee_w_111 q0; qee_w_111 q0; qee_w_100 q0; qee_w_100 q0; qee_w_000 q0; qee_w_110 q0; qee_w_011 q0; qee_w_110 q0; h q0; }

// the inverse of controlled_walk
def qee_controlled_walk_inv(qubit coin0, qubit coin1, qubit coin2, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit ptr0, qubit ptr1, qubit qsp0, qubit sys0, qubit sys1, qubit tok0, qubit tok1, qubit tok2, qubit wk0, qubit wk1) {
 s qsp0;
 cz wk0,qsp0;
 qee_query_ctl(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,qsp0,ptr0,ptr1,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
}
gate qee_rot4 q0 { tdg q0; qee_w_000 q0; qee_w_000 q0; qee_w_001 q0; qee_w_111 q0; qee_w_000 q0; qee_w_000 q0; qee_w_001 q0; h q0; }
gate qee_w_h_t q0 { h q0; t q0; }
gate qee_rot11 q0 { qee_w_h_t q0; qee_w_011 q0; qee_w_110 q0; qee_w_011 q0; qee_w_110 q0; qee_w_011 q0; qee_w_111 q0; qee_w_101 q0; qee_w_011 q0; h q0; }
gate qee_rot14 q0 { t q0; qee_w_100 q0; qee_w_001 q0; qee_w_111 q0; qee_w_111 q0; qee_w_000 q0; qee_w_010 q0; x q0; }
gate qee_w_s_h_sdg_inv q0 { s q0; h q0; sdg q0; }
gate qee_w_11_inv q0 { t q0; h q0; t q0; h q0; }
gate qee_w_011_inv q0 { t q0; h q0; t q0; h q0; tdg q0; h q0; }
gate qee_w_111_inv q0 { t q0; h q0; t q0; h q0; t q0; h q0; }
gate qee_w_101_inv q0 { t q0; h q0; tdg q0; h q0; t q0; h q0; }
gate qee_w_110_inv q0 { tdg q0; h q0; t q0; h q0; t q0; h q0; }
gate qee_w_001_inv q0 { t q0; h q0; tdg q0; h q0; tdg q0; h q0; }
gate qee_w_h_tdg_inv q0 { t q0; h q0; }
gate qee_rot5_inv q0 { qee_w_s_h_sdg_inv q0; qee_w_11_inv q0; qee_w_011_inv q0; qee_w_111_inv q0; qee_w_101_inv q0; qee_w_110_inv q0; qee_w_101_inv q0; qee_w_001_inv q0; qee_w_101_inv q0; qee_w_101_inv q0; qee_w_h_tdg_inv q0; }
gate qee_rot7 q0 { qee_w_sdg_h_t q0; qee_w_111 q0; qee_w_110 q0; qee_w_101 q0; qee_w_110 q0; qee_w_010 q0; qee_w_011 q0; qee_w_011 q0; qee_w_001 q0; qee_w_100 q0; qee_w_1 q0; s q0; }
gate qee_rot13 q0 { qee_w_h_tdg q0; qee_w_100 q0; qee_w_100 q0; qee_w_101 q0; qee_w_011 q0; qee_w_101 q0; qee_w_110 q0; qee_w_000 q0; qee_w_000 q0; qee_w_1 q0; s q0; }
gate qee_w_10 q0 { h q0; tdg q0; h q0; t q0; }
gate qee_w_h_z q0 { h q0; z q0; }
gate qee_rot3 q0 { tdg q0; qee_w_010 q0; qee_w_100 q0; qee_w_101 q0; qee_w_101 q0; qee_w_011 q0; qee_w_001 q0; qee_w_001 q0; qee_w_011 q0; qee_w_101 q0; qee_w_10 q0; qee_w_h_z q0; }
gate qee_w_h_y q0 { h q0; y q0; }
gate qee_rot8 q0 { tdg q0; qee_w_010 q0; qee_w_100 q0; qee_w_000 q0; qee_w_010 q0; qee_w_100 q0; qee_w_011 q0; qee_w_100 q0; qee_w_100 q0; qee_w_010 q0; qee_w_h_y q0; }
gate qee_w_00 q0 { h q0; t q0; h q0; t q0; }
gate qee_rot6 q0 { qee_w_h_tdg q0; qee_w_111 q0; qee_w_101 q0; qee_w_101 q0; qee_w_111 q0; qee_w_001 q0; qee_w_010 q0; qee_w_111 q0; qee_w_00 q0; qee_w_h_x q0; }
gate qee_w_s_x q0 { s q0; x q0; }
gate qee_rot9 q0 { qee_w_h_t q0; qee_w_100 q0; qee_w_010 q0; qee_w_011 q0; qee_w_100 q0; qee_w_010 q0; qee_w_100 q0; qee_w_000 q0; qee_w_010 q0; qee_w_100 q0; qee_w_s_x q0; }
gate qee_rot12 q0 { tdg q0; qee_w_111 q0; qee_w_111 q0; qee_w_100 q0; qee_w_010 q0; qee_w_001 q0; qee_w_010 q0; qee_w_110 q0; qee_w_110 q0; qee_w_0 q0; h q0; }
gate qee_w_s_h_sdg q0 { s q0; h q0; sdg q0; }
gate qee_rot5 q0 { qee_w_h_tdg q0; qee_w_101 q0; qee_w_101 q0; qee_w_001 q0; qee_w_101 q0; qee_w_110 q0; qee_w_101 q0; qee_w_111 q0; qee_w_011 q0; qee_w_11 q0; qee_w_s_h_sdg q0; }
gate qee_w_sdg_h q0 { sdg q0; h q0; }
gate qee_rot10 q0 { qee_w_h_t q0; qee_w_010 q0; qee_w_100 q0; qee_w_000 q0; qee_w_011 q0; qee_w_000 q0; qee_w_011 q0; qee_w_000 q0; qee_w_010 q0; qee_w_sdg_h q0; }
gate qee_rot1 q0 { qee_w_h_tdg q0; qee_w_000 q0; qee_w_011 q0; qee_w_001 q0; qee_w_111 q0; qee_w_101 q0; qee_w_100 q0; qee_w_000 q0; qee_w_001 q0; qee_w_000 q0; h q0; }
gate qee_rot0 q0 { t q0; qee_w_111 q0; qee_w_001 q0; qee_w_100 q0; qee_w_000 q0; qee_w_011 q0; qee_w_001 q0; qee_w_110 q0; x q0; }

// one slice of the evolution
def qee_segment(qubit coin0, qubit coin1, qubit coin2, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit ptr0, qubit ptr1, qubit qsp0, qubit sys0, qubit sys1, qubit tok0, qubit tok1, qubit tok2, qubit wk0, qubit wk1) {
 qee_rot15 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot2 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot4 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot11 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot14 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot5_inv qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot7 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot13 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot3 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot8 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot6 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot9 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot3 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot12 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot7 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot5 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot14 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot10 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot4 qsp0;
 x qsp0;
 qee_controlled_walk(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 x qsp0;
 qee_rot1 qsp0;
 qee_controlled_walk_inv(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
 qee_rot0 qsp0;
}

// exp(-i t H p), where the checks are 0
def qee_evolution(qubit coin0, qubit coin1, qubit coin2, qubit col0, qubit col1, qubit col2, qubit col3, qubit col4, qubit col5, qubit col6, qubit col7, qubit ptr0, qubit ptr1, qubit qsp0, qubit sys0, qubit sys1, qubit tok0, qubit tok1, qubit tok2, qubit wk0, qubit wk1) {
 qee_segment(coin0,coin1,coin2,col0,col1,col2,col3,col4,col5,col6,col7,ptr0,ptr1,qsp0,sys0,sys1,tok0,tok1,tok2,wk0,wk1);
}
gate qee_rot27 q0 { qee_w_h_tdg q0; qee_w_100 q0; qee_w_001 q0; qee_w_111 q0; qee_w_111 q0; qee_w_000 q0; qee_w_010 q0; qee_w_s_h_y q0; }
gate qee_w_sdg_h_tdg q0 { sdg q0; h q0; tdg q0; }
gate qee_w_h_sdg q0 { h q0; sdg q0; }
gate qee_rot25 q0 { qee_w_sdg_h_tdg q0; qee_w_011 q0; qee_w_110 q0; qee_w_111 q0; qee_w_110 q0; qee_w_011 q0; qee_w_111 q0; qee_w_100 q0; qee_w_101 q0; qee_w_100 q0; qee_w_0 q0; qee_w_h_sdg q0; }
gate qee_rot24 q0 { qee_w_sdg_h_t q0; qee_w_101 q0; qee_w_111 q0; qee_w_111 q0; qee_w_010 q0; qee_w_000 q0; qee_w_000 q0; qee_w_101 q0; qee_w_h_y q0; }
gate qee_rot26 q0 { qee_w_sdg_h_tdg q0; qee_w_001 q0; qee_w_111 q0; qee_w_111 q0; qee_w_000 q0; qee_w_100 q0; qee_w_001 q0; qee_w_000 q0; qee_w_100 q0; qee_w_11 q0; y q0; }
gate qee_rot23 q0 { qee_w_h_t q0; qee_w_011 q0; qee_w_100 q0; qee_w_101 q0; qee_w_100 q0; qee_w_000 q0; qee_w_011 q0; qee_w_101 q0; qee_w_111 q0; qee_w_000 q0; qee_w_0 q0; qee_w_h_s_x q0; }

// turns the pointer's phase into the readout
gate qee_fourier ptr0,ptr1,ptr2,ptr3,ptr4 {
 h ptr4;
 h ptr3;
 h ptr2;
 qee_rot27 ptr1;
 cx ptr2,ptr1;
 tdg ptr1;
 cx ptr2,ptr1;
 cx ptr3,ptr1;
 qee_rot25 ptr1;
 cx ptr3,ptr1;
 cx ptr4,ptr1;
 qee_rot24 ptr1;
 cx ptr4,ptr1;
 h ptr1;
 qee_rot26 ptr0;
 cx ptr1,ptr0;
 tdg ptr0;
 cx ptr1,ptr0;
 cx ptr2,ptr0;
 qee_rot25 ptr0;
 cx ptr2,ptr0;
 cx ptr3,ptr0;
 qee_rot24 ptr0;
 cx ptr3,ptr0;
 cx ptr4,ptr0;
 qee_rot23 ptr0;
 cx ptr4,ptr0;
 h ptr0;
}

qubit[2] sys; // the system
qubit[5] ptr; // the pointer, least significant first, then its padding
qubit[1] qsp; // the signal qubit, then the half-plane flag
qubit[3] tok; // a one-hot token that picks a term of the pointer
qubit[8] col; // a one-hot token for the alias bin's column
qubit[3] coin; // a one-hot token that picks a digit of the bin's threshold
qubit[2] wk; // work qubits
bit[5] readout;
bit[4] checks;
qee_state sys[0],sys[1];
qee_window ptr[0],ptr[1];
qee_mark coin[0],col[0],tok[0],wk[0],wk[1];
qee_evolution(coin[0],coin[1],coin[2],col[0],col[1],col[2],col[3],col[4],col[5],col[6],col[7],ptr[0],ptr[1],qsp[0],sys[0],sys[1],tok[0],tok[1],tok[2],wk[0],wk[1]);
qee_mark_inv(coin[0],col[0],tok[0],wk[0],wk[1]);
qee_fourier ptr[0],ptr[1],ptr[2],ptr[3],ptr[4];
readout[0] = measure ptr[4];
readout[1] = measure ptr[3];
readout[2] = measure ptr[2];
readout[3] = measure ptr[1];
readout[4] = measure ptr[0];
checks[0] = measure qsp[0];
checks[1] = measure tok[0];
checks[2] = measure col[0];
checks[3] = measure coin[0];
