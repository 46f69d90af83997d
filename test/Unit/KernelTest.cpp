//===- KernelTest.cpp - The vector kernels, against the equation ----------===//

#include "Dataflow/Kernels.h"
#include "gtest/gtest.h"
#include <random>

using namespace genkill;

namespace {

TEST(Kernels, EachComputesTheTransferAndSeesAnyChange) {

  for (const Meet Join : {Meet::Union, Meet::Intersection}) {
    for (const Kernel Run : availableKernels(Join)) {
      for (unsigned Words = 1; Words != 40; ++Words) {
        std::mt19937_64 Random(Words);
        std::vector<Word> First(Words), Second(Words), Gen(Words), Kill(Words);
        for (std::vector<Word> *Row : {&First, &Second, &Gen, &Kill})
          std::generate(Row->begin(), Row->end(), std::ref(Random));
        std::vector<Word> Before(Words), After(Words);
        const VisitRows Rows{First.data(), Second.data(), Gen.data(),
                             Kill.data(),  After.data(),  Before.data(),
                             After.data()};
        EXPECT_TRUE(Run(Rows, Words));
        EXPECT_FALSE(Run(Rows, Words));
        for (unsigned I = 0; I != Words; ++I) {
          ASSERT_EQ(Before[I], Join == Meet::Union ? First[I] | Second[I]
                                                   : First[I] & Second[I]);
          ASSERT_EQ(After[I], Gen[I] | (Before[I] & ~Kill[I]));
          After[I] ^= maskOf(7 * I);
          ASSERT_TRUE(Run(Rows, Words));
        }
      }
    }
  }
}

} // namespace
