using System.Text.Json;

namespace Oriel.Displays;

/// <summary>
/// Writes a timeline in Chrome's trace event format, with a row each for the app, the render thread and the display.
/// </summary>
internal static class ChromeTrace
{
    private const int App = 1;
    private const int Render = 2;
    private const int Display = 3;

    public static void Write(Stream stream, IReadOnlyCollection<FrameTiming> timeline, double periodSeconds)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteStartArray("traceEvents");
        foreach (
            var (row, name) in (ReadOnlySpan<(int, string)>)
                [(App, "app"), (Render, "render thread and GPU"), (Display, "display")]
        )
        {
            Begin(json, "thread_name", "M", row);
            json.WriteStartObject("args");
            json.WriteString("name", name);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        double start = timeline.FirstOrDefault().SimulatedSeconds;
        foreach (var frame in timeline)
        {
            Span(
                json,
                "simulate, then wait",
                App,
                frame.SimulatedSeconds - start,
                frame.PosedSeconds - frame.SimulatedSeconds,
                frame
            );
            Span(json, "draw", Render, frame.PosedSeconds - start, frame.FinishedSeconds - frame.PosedSeconds, frame);
            double missedSeconds = frame.MissedVsyncs * periodSeconds;
            if (frame.MissedVsyncs > 0)
                Span(json, "missed", Display, frame.ShownSeconds - missedSeconds - start, missedSeconds, frame);
            Span(json, "show", Display, frame.ShownSeconds - start, periodSeconds, frame);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Span(
        Utf8JsonWriter json,
        string name,
        int row,
        double startSeconds,
        double seconds,
        in FrameTiming frame
    )
    {
        // Rounding the ends, and not the length, keeps neighbours from overlapping.
        double start = Math.Round(startSeconds * 1e6);
        double end = Math.Round((startSeconds + seconds) * 1e6);
        Begin(json, name, "X", row);
        json.WriteNumber("ts", start);
        json.WriteNumber("dur", end - start);
        json.WriteStartObject("args");
        json.WriteNumber("frame", frame.Index);
        json.WriteNumber("poseAgeMs", Math.Round(frame.PoseAgeSeconds * 1000, 3));
        json.WriteNumber("missedVsyncs", frame.MissedVsyncs);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void Begin(Utf8JsonWriter json, string name, string phase, int row)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("ph", phase);
        json.WriteNumber("pid", 1);
        json.WriteNumber("tid", row);
    }
}
