using System.Drawing;
using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// The library's own time for a frame. The driver's share is what goes when the commands of each draw do nothing.
/// </summary>
internal static class CpuTime
{
    public static void Table(Bench bench)
    {
        bench.Header("scene", "draws", "library ms", "driver ms", "managed bytes");
        foreach (
            var (name, figure, scene) in new[]
            {
                ("750 meshes, all moving", "cpu-draws", Crowds.Objects(750, distinct: true)),
                ("10,000 objects, all moving", "cpu-objects", Crowds.Objects(10_000)),
            }
        )
        {
            using var device = new GraphicsDevice();
            using var display = new OffscreenDisplay(bench.Screen with { Device = device, Size = new Size(64, 64) });
            using var renderer = new Renderer(display);
            List<(double Ms, int Draws, long Bytes)> frames = [];
            renderer.FrameCompleted += stats => frames.Add((stats.CpuMs, stats.Draws, stats.AllocatedBytes));
            double MedianMs(int count, bool isMuted)
            {
                using var mute = isMuted ? VulkanHooks.MuteDraws(device.Gpu.Api) : null;
                for (int i = 0; i < count; i++)
                {
                    Crowds.Stir(scene, frames.Count);
                    renderer.RenderFrame(scene);
                }

                return Bench.Median(frames[^count..].Select(frame => frame.Ms));
            }

            // Until the runtime has optimised what is hot.
            for (long start = Environment.TickCount64; Environment.TickCount64 - start < 4000; )
            {
                MedianMs(50, isMuted: true);
            }
            var rounds = Enumerable
                .Range(0, 9)
                .Select(_ => (Alone: MedianMs(21, isMuted: true), Whole: MedianMs(9, isMuted: false)))
                .ToArray();
            string library = $"{Bench.Median(rounds.Select(round => round.Alone)):F2}";
            bench.Row(
                name,
                frames[^1].Draws,
                library,
                $"{Bench.Median(rounds.Select(round => round.Whole - round.Alone)):F2}",
                frames[^100..].Max(frame => frame.Bytes)
            );
            bench.Figure(figure, library);
        }
    }
}
