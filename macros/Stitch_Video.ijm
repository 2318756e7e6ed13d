// Stitches a video of one eye, such as test-images/video/sweep.avi, and saves the montage with its
// registration and report. Without an argument it asks for both paths. Headless:
//   fiji --headless -batch Stitch_Video.ijm "clip.mp4|results"

paths = split(getArgument(), "|");
if (paths.length == 0) {
    clip = File.openDialog("Video of one eye");
    paths = newArray(clip, getDirectory("Folder for the results"));
}
if (paths.length != 2)
    exit("Give two paths as VIDEO|RESULTS.");

run("Stitch Retinal Montage...", option("video", paths[0]) + option("output", paths[1]));

function option(key, value) {
    if (indexOf(value, "] ") >= 0)
        exit("ImageJ cannot pass a name with \"] \" in it. Rename " + value);
    return key + "=[" + value + "] ";
}
