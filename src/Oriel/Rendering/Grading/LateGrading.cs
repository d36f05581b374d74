using Oriel.Displays;
using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>Grades an eye pass's HDR picture after its draws: in its second subpass, or in a pass of its own.</summary>
internal static class LateGrading
{
    /// <summary>Call while the eye pass is open. It ends that pass.</summary>
    public static void Finish(
        FrameSlot slot,
        in EyeJob job,
        in EyeAttachments targets,
        in EyePipelines pipelines,
        DescriptorSet frameSet,
        uint passOffset
    )
    {
        var commands = slot.Commands;
        var light = targets.Light!;
        var side = targets.Side;
        bool onTile = job.Grading == GradingPlace.Subpass;
        var set = slot.TakeSet(frameSet.Layout, onTile ? EyePrograms.InputSet : EyePrograms.MaterialSet);
        if (onTile)
        {
            set.Set(0, light.AttachmentView(0, job.Views), default);
            set.Set(1, (side ?? light).AttachmentView(0, job.Views), default);
            commands.NextSubpass(targets.Pass.Area);
        }
        else
        {
            for (int image = 0; image < MaterialBindings.Images; image++)
            {
                set.Set(
                    MaterialBindings.BindingOf(image),
                    (image == 1 ? side ?? light : light).SampledArrayView,
                    commands.Device.Samplers.Nearest
                );
            }
            set.Set(TextureSet.Count, slot.Grades.Buffer, (ulong)MaterialBindings.MappingsBytes);
            var pass = new PassDescription(targets.Pass.Area, job.Views);
            pass.Attachments[AttachmentSlot.Color] = targets.Graded;
            commands.EndPass();
            commands.BeginPass("grading", pass);
            commands.Meter.Current.LoadedBytes += PassMeter.Bytes(light, pass.Area, job.Views) * (side is null ? 1 : 2);
        }

        commands.Bind(frameSet, passOffset, 0);
        commands.Bind(set);
        commands.BindPipeline(pipelines.LateGrading);
        commands.DrawFullScreen();
        commands.EndPass();
    }
}
