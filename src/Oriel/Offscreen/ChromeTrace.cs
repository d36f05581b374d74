using System.Text.Json;

namespace Oriel.Displays;

/// <summary>
/// Writes a timeline in Chrome's Trace Event Format, with a track each for the app, the render thread and the display.
/// </summary>
internal static class ChromeTrace
{
    // Each track is a thread ID in the trace.
    private const int AppTrack = 1;
    private const int RenderTrack = 2;
    private const int DisplayTrack = 3;

    // The format's codes for the kinds of event, which it calls phases.
    private const string MetadataPhase = "M";
    private const string CompletePhase = "X";

    private const double MicrosecondsPerSecond = 1e6;

    public static void Write(Stream stream, IReadOnlyCollection<FrameTiming> timeline, double periodSeconds)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteStartArray("traceEvents");

        WriteTrackName(json, AppTrack, "app");
        WriteTrackName(json, RenderTrack, "render thread and GPU");
        WriteTrackName(json, DisplayTrack, "display");

        double originSeconds = timeline.FirstOrDefault().SimulatedSeconds;
        foreach (var frame in timeline)
        {
            WriteFrame(json, frame, originSeconds, periodSeconds);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteTrackName(Utf8JsonWriter json, int track, string name)
    {
        BeginEvent(json, "thread_name", MetadataPhase, track);
        json.WriteStartObject("args");
        json.WriteString("name", name);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteFrame(Utf8JsonWriter json, FrameTiming frame, double originSeconds, double periodSeconds)
    {
        double missedSeconds = frame.MissedVsyncs * periodSeconds;

        WriteSpan("simulate, then wait", AppTrack, frame.SimulatedSeconds, frame.PosedSeconds - frame.SimulatedSeconds);
        WriteSpan("draw", RenderTrack, frame.PosedSeconds, frame.FinishedSeconds - frame.PosedSeconds);
        if (frame.MissedVsyncs > 0)
            WriteSpan("missed", DisplayTrack, frame.ShownSeconds - missedSeconds, missedSeconds);
        WriteSpan("show", DisplayTrack, frame.ShownSeconds, periodSeconds);

        void WriteSpan(string name, int track, double startSeconds, double durationSeconds)
        {
            // Rounding both ends, rather than the duration, keeps consecutive spans from overlapping.
            double sinceOrigin = startSeconds - originSeconds;
            double start = Math.Round(sinceOrigin * MicrosecondsPerSecond);
            double end = Math.Round((sinceOrigin + durationSeconds) * MicrosecondsPerSecond);

            BeginEvent(json, name, CompletePhase, track);
            json.WriteNumber("ts", start);
            json.WriteNumber("dur", end - start);
            json.WriteStartObject("args");
            json.WriteNumber("frame", frame.Index);
            json.WriteNumber("poseAgeMs", Math.Round(frame.PoseAgeSeconds * 1000, digits: 3));
            json.WriteNumber("missedVsyncs", frame.MissedVsyncs);
            json.WriteEndObject();
            json.WriteEndObject();
        }
    }

    private static void BeginEvent(Utf8JsonWriter json, string name, string phase, int track)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("ph", phase);
        json.WriteNumber("pid", 1);
        json.WriteNumber("tid", track);
    }
}
