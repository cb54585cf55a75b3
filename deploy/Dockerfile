# From the top of the checkout: docker build --file deploy/Dockerfile --tag billing-portal .
FROM python:3.11-slim-bookworm

# PostgreSQL's programs serve `backup` and `restore`, and the private database when DATABASE_URL is not set.
# The fonts let an invoice show a name in any script.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends postgresql-15 fonts-noto-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --create-home billing \
    && install --directory --owner billing --mode 700 /data

COPY requirements.txt /source/
RUN pip install --no-cache-dir --requirement /source/requirements.txt
COPY . /source
RUN pip install --no-cache-dir --no-deps /source

USER billing
ENV BILLING_DATA_DIR=/data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["billing-portal"]
CMD ["serve", "--host", "0.0.0.0"]
