- name: API reference
  href: ../../artifacts/api-metadata/
