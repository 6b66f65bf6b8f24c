# An image with the grader built, for every lab of the course. BASE must be Debian or Ubuntu.
ARG BASE=@BASE@
FROM ${BASE}
USER root
ADD synclab.tar.gz /opt/
RUN /opt/synclab/install.sh
