// Factors each line of coefficients with NTL, and prints the degrees of the factors.
// Arguments: the file, p (0 for Z), and the coefficients of a modulus over F_2, if any.
#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <sstream>
#include <vector>

using namespace NTL;

static ZZX parse(const std::string& line) {
    std::istringstream words(line);
    ZZX f;
    ZZ c;
    for (long i = 0; (words >> std::ws).peek() != EOF && words >> c; i++) SetCoeff(f, i, c);
    return f;
}

template <class Factors>
static void print(const Factors& factors) {
    std::vector<long> degrees;
    for (const auto& pair : factors) degrees.push_back(deg(pair.a));
    std::sort(degrees.begin(), degrees.end());
    for (size_t i = 0; i < degrees.size(); i++) std::cout << (i ? ", " : "[") << degrees[i];
    std::cout << "]\n";
}

static GF2X binary(const ZZX& f) {
    GF2X g;
    for (long i = 0; i <= deg(f); i++) SetCoeff(g, i, IsOdd(coeff(f, i)));
    return g;
}

int main(int, char** argv) {
    std::ifstream file(argv[1]);
    const ZZ p = conv<ZZ>(argv[2]);
    const ZZX modulus = parse(argv[3]);
    for (std::string line; std::getline(file, line);) {
        const ZZX f = parse(line);
        if (p == 0) {
            ZZ content;
            vec_pair_ZZX_long factors;
            factor(content, factors, f);
            print(factors);
        } else if (deg(modulus) > 0) {
            GF2E::init(binary(modulus));
            GF2EX g;
            for (long i = 0; i <= deg(f); i++) {
                GF2X c;
                for (long j = 0; j < NumBits(coeff(f, i)); j++) SetCoeff(c, j, bit(coeff(f, i), j));
                SetCoeff(g, i, conv<GF2E>(c));
            }
            print(CanZass(g));
        } else if (p == 2) {
            print(CanZass(binary(f)));
        } else if (NumBits(p) <= NTL_SP_NBITS) {
            zz_p::init(conv<long>(p));
            print(CanZass(conv<zz_pX>(f)));
        } else {
            ZZ_p::init(p);
            print(CanZass(conv<ZZ_pX>(f)));
        }
    }
}
