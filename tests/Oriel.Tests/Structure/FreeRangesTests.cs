using Oriel.Gpu;

namespace Oriel.Tests;

public class FreeRangesTests
{
    [Fact]
    public void FreeRangesNeverOverlapAndJoinUpAgain()
    {
        var random = new Random(1);
        var ranges = new FreeRanges(1 << 16);
        List<(ulong Start, ulong Size)> taken = [];
        for (int i = 0; i < 3000; i++)
        {
            ulong size = (ulong)random.Next(1, 3000);
            ulong alignment = 1ul << random.Next(9);
            if (random.Next(5) < 3 && ranges.TryAllocate(size, alignment, out ulong start))
            {
                Assert.True(
                    start % alignment == 0
                        && start + size <= 1 << 16
                        && taken.TrueForAll(other => start + size <= other.Start || other.Start + other.Size <= start)
                );
                taken.Insert(random.Next(taken.Count + 1), (start, size));
            }
            else if (taken.Count > 0)
            {
                ranges.Free(taken[0].Start, taken[0].Size);
                taken.RemoveAt(0);
            }
        }

        Assert.False(ranges.IsAllFree);
        taken.ForEach(range => ranges.Free(range.Start, range.Size));
        Assert.True(ranges.IsAllFree);
    }
}
