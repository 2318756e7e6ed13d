// Stitches every eye of a study, and lists those that need a look. Run it again to resume.
// Without an argument it asks for the folders. Headless, with a folder or a manifest:
//   fiji --headless -batch Batch_Montage.ijm "study|results"

paths = split(getArgument(), "|");
if (paths.length == 0)
    paths = newArray(getDirectory("Study folder"), getDirectory("Folder for the results"));
if (paths.length != 2)
    exit("Give two paths as STUDY|FOLDER.");

source = "manifest";
if (File.isDirectory(paths[0]))
    source = "root";

// A bad eye does not stop the macro. With "results", the summary becomes the Results table.
run("Batch Retinal Montage...", "results " + option(source, paths[0]) + option("output", paths[1]));

done = 0;
for (row = 0; row < nResults; row++) {
    if (getResultString("status", row) == "done")
        done++;
    else
        print("Look at " + getResultString("eye", row));
}
print("Done: " + done + " of " + nResults + " eyes");

function option(key, value) {
    if (indexOf(value, "] ") >= 0)
        exit("ImageJ cannot pass a name with \"] \" in it. Rename " + value);
    return key + "=[" + value + "] ";
}
